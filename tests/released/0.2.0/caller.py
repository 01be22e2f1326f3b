"""A script written against 0.2.0. It must print caller.py.txt with every later version."""

import libattitude

track = libattitude.load(["telemetry.fits"], priorities=[1], method="adaptive")
good = track.good_times(gti="good.gti") - (699926000, 699926500)
print(len(good), f"{good.exposure:.1f}", good.mask([699926100, 699926600]).tolist())
print(track.pointing([699926500.0]).time.tolist(), libattitude.inspect("telemetry.fits").readable)
print(track.write_product("new.fits", step=60, spans=good, overwrite=True).rows)
turned = track.between(699926400, 699926600) * libattitude.Rotation.about_z(1)
print(turned.spans.tolist(), f"{track.off_axis_angles(699926460, '00:04:00 +02:00:00'):.4f}")
solved = libattitude.load("solved.fits", orbit="orbit.oem")
print(solved.covariances([699926500]).shape, f"{solved.quantity('elevation', 699926500):.3f}")
print(len(solved.sensors), len(libattitude.load("corrected.fits").corrections))
stretch = libattitude.Transform.from_scale([1, 2, 3])
print(libattitude.PolarDecomposition.from_transform(stretch).stretch.diagonal().round(9).tolist())
