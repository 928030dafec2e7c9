Creator "a text editor"
graph [
  # The same network as campus.graphml.
  node [ id 0 label "Caf&#233; &amp; bar" length 4 graphics [ x 1.5 y 2 ] ]
  node [ id 1 label "Lab" ]
  node [ id 2 label "Lab" ]
  edge [ source 0 target 1 LinkSpeed "8" LinkSpeedUnits "M" ]
  edge [ source 1 target 0 LinkSpeedRaw 800.0 ]
  edge [ source 1 target 2 LinkLabel "155.52 Mbps" ]
  edge [ source 2 target 2 ]
]
