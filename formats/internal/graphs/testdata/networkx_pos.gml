graph [
  node [
    id 0
    label "A"
    pos 0
    pos 0
  ]
  node [
    id 1
    label "s t"
    pos 1
    pos 0.5
  ]
  node [
    id 2
    label "&#233;&#38;&#34;x"
    pos 2
    pos -1.5
  ]
  node [
    id 3
    label "B"
    pos 3
    pos 0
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
