# A user's Draw script for release 1.1. Its last line is printed only if all else works.
pload MODELING
pload -OCCSPatchPlugin SPATCH
restore window.brep window
spatchfill sheet window --continuity auto --side 2:1=g0 --side 2:3=g2 --curvature 10
spatchfill raised window --continuity g0 --through 30,30,7 --check
spatchread patch triangle.sp --check
spatchfillfile assembly.step closed.step --schema ap203 --tolerance 1e-4
spatchfillfile lidless.brep closed.igs --iges brep
if {![catch {spatchfillfile none.step out.step}]} { error "a failure must be a Tcl error" }
puts "[llength [explode sheet f]] faces: [checkshape sheet]"
