# With --use-conda, the Node that runs the package's phyloshift.
channels:
  - conda-forge
dependencies:
  - nodejs >=20
