KPL/MK

The kernels of DEMO, written by make_spice.py.

\begindata
KERNELS_TO_LOAD = ( 'demo.tls'
  'demo.tsc'
  'demo.tf'
  'types.bc'
  'directories.bc'
  'chains.bc'
  'overlap.bc' )
\begintext
