// A quarter of a ring. The files beside this one were saved from it by Gmsh 4.8, with -2 -order 2.
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0}; Point(4) = {0, 2, 0}; Point(5) = {0, 1, 0};
Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Mesh.MeshSizeMax = 0.7;
Physical Curve("outer wall") = {2}; Physical Curve("inner") = {4}; Physical Curve(7) = {1};
Physical Surface("fluid") = {1};
