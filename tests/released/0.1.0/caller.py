"""A script written against 0.1.0. It must print caller.py.txt with every later version."""

import libattitude

track = libattitude.load("telemetry.fits", profile="profile.toml", method="spline", max_gap=100)
pointing = track.pointing([699926500.0, 0.0])
print(f"{pointing.ra[0]:.6f} {pointing.dec[0]:.6f} {pointing.roll[0]:.6f}")
print(libattitude.flag_names(pointing.flags[1]), track.clock.to_utc(699926500.0))
q, m = track.evaluate([699926500.0], "quaternions", "matrices")
print(q.round(6).tolist(), m.shape, track.cleaning.rows_kept)
print(track.write_product("new.fits", step=30, overwrite=True).rows)
difference = libattitude.compare(libattitude.load("new.fits"), libattitude.load("product.fits"))
print(f"{difference.worst_arcsec:.3f}")
good = track.good_times(gti="good.gti", where="dec > 0")
print(f"{good.exposure:.1f} {track.mean_pointing(good).ra:.5f}")
turns = libattitude.Rotation.about_z([0, 40])
print(f"{libattitude.Track([0, 2], turns, profile='chandra').pointing(0.5).ra:.6f}")
try:
    libattitude.load("missing.fits")
except libattitude.InputError:
    print("InputError")
