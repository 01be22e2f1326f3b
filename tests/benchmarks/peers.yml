# The peers of ./dev bench, which keeps them in build/peers.
name: attitude-peers
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python
  - numpy
  - scipy
  - quaternion
  - ducc0
  - astropy-base
  - spiceypy>=8
  - filterpy
