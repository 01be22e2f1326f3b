#!/bin/sh
# A script written against 0.1.0. It must print caller.sh.txt with every later version.
quietly() {
  attitude "$@" >/dev/null 2>&1
  echo "$1: $?"
}
value() {
  key=$1
  shift
  attitude "$@" --json 2>/dev/null | sed -n "s/^ *\"$key\": \([^,]\{1,9\}\).*/$key \1/p" | head -1
}

quietly process telemetry.fits -o new.fits --profile profile.toml --step 30 --method spline --overwrite
quietly compare new.fits product.fits --tolerance 0.001
quietly compare telemetry.fits product.fits --tolerance 0.001
quietly verify product.fits
quietly inspect telemetry.fits
quietly events product.fits --attitude telemetry.fits -o events.fits --target 10,20
quietly gti telemetry.fits -o new.gti --gti good.gti --min-sun-angle 10
quietly dwell telemetry.fits -o new.map
quietly report product.fits -o report.html --limit min_coverage=0.5
quietly run nightly.toml
quietly process missing.fits -o none.fits
quietly process telemetry.fits
value dec at product.fits --time 2020-03-07T00:00:30
value exposure aspect telemetry.fits --gti dwell.fits
value state status nightly.toml
attitude convert --from quaternion:wxyz --to quaternion:xyzw 0 1 0 0
