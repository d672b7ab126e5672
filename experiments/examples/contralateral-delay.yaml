# The lateralised task as an EEG lab runs it: gaze is watched closely, and the session stops for help when it keeps straying.
extends: lateralised
title: Colours on a cued side, for the contralateral delay activity

stimuli:
  stray: {draw: disc, at: gaze, radius: 0.3 dva, color: red}

rules:
  - {if: streak(aborted) = 5, do: pause}
  - {if: count(completed) = 8, do: check-drift}

screens:
  fixation_broken:
    text: Your eyes moved to the red dot. Please keep them on the black one.
    at: [0, -5 dva]
    show: [fixation, stray]
