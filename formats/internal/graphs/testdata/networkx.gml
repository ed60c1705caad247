graph [
  node [
    id 0
    label "A"
    x 0.0
    y 0.0
  ]
  node [
    id 1
    label "s t"
    x 1.0
    y 0.5
  ]
  node [
    id 2
    label "&#233;&#38;&#34;x"
    x 2.0
    y -1.5
  ]
  node [
    id 3
    label "B"
    x 3.0
    y 0.0
  ]
  edge [
    source 0
    target 1
    weight 2.0
  ]
  edge [
    source 1
    target 2
    weight 0.5
  ]
  edge [
    source 2
    target 3
    weight 1.E-07
  ]
]
