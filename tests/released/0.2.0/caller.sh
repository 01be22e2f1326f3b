#!/bin/sh
# A script written against 0.2.0. It must print caller.sh.txt with every later version.
quietly() {
  attitude "$@" --quiet >/dev/null 2>&1
  echo "$1: $?"
}
value() {
  key=$1
  shift
  attitude "$@" --json 2>/dev/null | sed -n "s/^ *\"$key\": \([^,]\{1,6\}\).*/$key \1/p" | head -1
}

quietly process telemetry.fits -o new.fits --gti good.gti --start 2020-03-06T23:55 --step 1min
quietly process product.fits -o new.bc --spice-id -77000 --silence not_written --explain
quietly inspect new.tm
quietly compare product.aem product.fits --tolerance 0.1arcmin
quietly solve sensors.toml -o new-solved.fits --step 10
quietly solve fitted.toml -o new-fitted.fits --step 10
quietly compare new-solved.fits solved.fits --tolerance 0.5
quietly correct solved.fits -o new-corrected.fits --offsets offsets.csv --offset-axes body --offset-unit arcsec
quietly compare new-corrected.fits corrected.fits --tolerance 0.001
quietly correct corrected.fits -o twice.fits --offsets offsets.csv --offset-axes body --offset-unit arcsec
quietly aspect solved.fits -o new.csv
quietly gti solved.fits -o new.gti --split --steady-window 20s
quietly gti telemetry.fits -o rule.gti --where 'abs(dec) < 90 && ra > 0'
quietly stability solved.fits -o new-stability.fits --gti stability.fits --window 20
quietly exposure telemetry.fits -o new-exposure.fits --target 00:04:00,+02:00:00 --fov 60deg --nside 2
quietly prune nightly.toml --keep 1 --dry-run
quietly history nightly.toml 2020-03-07
quietly completion bash
quietly man
value elevation at in-orbit.fits --time 699926500
value altitude at solved.fits --time 699926500 --orbit orbit.oem
