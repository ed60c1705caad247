Creator "igraph version 0.10.2 Thu Dec 24 09:22:24 2026"
Version 1
graph
[
  directed 0
  node
  [
    id 0
    name "A"
    x 0
    y 0
  ]
  node
  [
    id 1
    name "s t"
    x 1
    y 0.5
  ]
  node
  [
    id 2
    name "é&amp;&quot;x"
    x 2
    y -1.5
  ]
  node
  [
    id 3
    name "B"
    x 3
    y 0
  ]
  edge
  [
    source 1
    target 0
    weight 2
  ]
  edge
  [
    source 2
    target 1
    weight 0.5
  ]
  edge
  [
    source 3
    target 2
    weight 1e-07
  ]
]
