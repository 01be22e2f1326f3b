# For systems without apt:
#   conda env create -f environment.yml && conda activate attitude && ./dev demo
# ERFA's C library is not among these. Take it from your system: liberfa-dev on Debian and Ubuntu.
name: attitude
channels:
  - conda-forge
  - nodefaults
dependencies:
  # To build
  - cxx-compiler
  - ccache
  - cmake >=3.25
  - ninja
  - pkg-config
  - cfitsio
  - cli11
  - eigen
  - expat
  - fast_float
  - fmt
  - libhwy
  - nlohmann_json
  - spdlog >=1.12  # Earlier builds bundle a fmt of their own.
  - sqlite
  - tomlplusplus
  - xxhash
  - zlib
  # For the Python package
  - python
  - numpy
  - pip
  - pybind11
  - scikit-build-core
  # To test and benchmark
  - gtest
  - gmock
  - rapidcheck
  - benchmark
  - astropy-base
  - astropy-healpix
  - matplotlib-base
  - mpmath
  - pytest
  - scipy
  - time
