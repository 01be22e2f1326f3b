# NAIF's toolkit, which judges the kernels that we write. ./dev spice keeps it in build/spice.
name: attitude-spice
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python
  - numpy
  - spiceypy
