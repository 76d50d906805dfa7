format: jb-book
root: index
parts:
  - caption: Portfolio rebalancing (Hau and Rey)
    chapters:
      - file: hau_rey/identification
      - file: hau_rey/rebalancing
      - file: hau_rey/leave_one_out
      - file: hau_rey/variance
      - file: hau_rey/after_2003
  - caption: The record
    chapters:
      - file: scorecard
      - file: references
