# A user's Draw script for release 1.2. Its last line is printed only if all else works.
pload MODELING
pload -OCCSPatchPlugin SPATCH
spatchsubd tent tent.obj --tolerance 0.01 --crease-angle 170 --keep-corners --unit cm --up y
spatchwrite tent tent.stpZ
restore ring.brep ring
restore arc.brep arc
spatchfill dome ring --guide arc --surface fitted
restore drilled.brep drilled
spatchfill plain drilled --remove 7 --solid
spatchfillfile bore.brep closed.step --join 1,2 --confine
spatchfillfile cracked.brep sewn.brep --sew 0.1 --walls --bulge 1
puts "[llength [explode plain f]] faces: [checkshape plain]"
