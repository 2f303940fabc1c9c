# Everything that hlbm needs, from conda-forge, for a machine on which you are not root.
# docs/install.md shows how to use it.
name: hlbm
channels:
  - conda-forge
  - nodefaults
dependencies:
  # To build and run
  - gxx_linux-64
  - gcc_linux-64
  - cmake >=3.25
  - ninja
  - pkg-config
  - arpack
  - cli11
  - eigen
  - fftw
  - fmt
  # hlbm calls LAPACK from its own threads, which the default OpenBLAS does not expect.
  - libblas=*=*netlib
  - liblapack
  - nlohmann_json
  - openmpi
  - plotly
  - spdlog
  - tomlplusplus
  - vtk
  - zlib
  # For the Python package
  - python
  - numpy
  - pip
  - pybind11
  - scikit-build-core
  # To test
  - catch2
  - git
  - matplotlib-base
  - pytest
