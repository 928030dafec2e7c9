# A crossroads in the morning rush. Commuters pour north along the main road, while the side street and
# the left turns wait for a gap.
#
# Each change between movements that cross costs the clearance, so a good plan lets platoons gather and
# serves compatible movements together. A platoon weighs as much as its cars: means are per car.
kind: intersection
name: Crossroads at rush hour

layout: four-way # NBL is northbound turning left, EBT eastbound through, and so on
headway: 2s      # between two cars crossing the stop line
clearance: 3s    # for the junction to empty before a crossing movement enters

# The side street has one lane each way, so a car that turns holds up those behind it.
movements:
  - {id: EBT, lane: from-west}
  - {id: EBL, lane: from-west}
  - {id: WBT, lane: from-east}
  - {id: WBR, lane: from-east}

platoons:
  - {id: north-1, movement: NBT, arrival: 0, cars: 7}
  - {id: south-1, movement: SBT, arrival: 2, cars: 4}
  - {id: east-1, movement: EBT, arrival: 3, cars: 2}
  - {id: north-left-1, movement: NBL, arrival: 5, cars: 2}
  - {id: west-1, movement: WBT, arrival: 8, cars: 3}
  - {id: east-left, movement: EBL, arrival: 9, cars: 1}
  - {id: north-right, movement: NBR, arrival: 12, cars: 2}
  - {id: south-left, movement: SBL, arrival: 15, cars: 2}
  - {id: north-2, movement: NBT, arrival: 22, cars: 8}
  - {id: west-right, movement: WBR, arrival: 24, cars: 1}
  - {id: bus, movement: SBT, arrival: 26, cars: 2, weight: 30} # two cars long, with thirty on board
  - {id: east-2, movement: EBT, arrival: 30, cars: 3}
  - {id: north-left-2, movement: NBL, arrival: 36, cars: 3}
  - {id: north-3, movement: NBT, arrival: 50, cars: 6}
