KPL/MK

The kernels of DEMO, written by make_spice.py.

\begindata
KERNELS_TO_LOAD = ( 'demo.tls'
  'demo.tsc'
  'demo.tf'
  'overlap.bc'
  'chains.bc' )
\begintext
