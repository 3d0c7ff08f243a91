# A user's Draw script for release 1.0. Its last line is printed only if all else works.
pload MODELING
pload -OCCSPatchPlugin SPATCH
spatchread patch five_sided.sp --form split --max-degree 24 --exact --method direct --unit in
spatchread stand stand.obj --tolerance 1e-4
shape open Sh
foreach face [lrange [explode stand f] 1 end] { add $face open }
spatchfill closed open --continuity g1 --hole 1 --tolerance 1e-4 --angle 0.05 --partial
spatchwrite closed closed.step --schema ap242 --unit m
spatchwrite patch patch.igs --iges faces
if {![catch {spatchread nothing none.sp}]} { error "a failure must be a Tcl error" }
puts "[llength [explode closed f]] faces: [checkshape closed]"
