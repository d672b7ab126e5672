# Memory for location, cued by colour, from Tomić & Bays (2024). The trial is in parts/memory.yaml.
extends: parts/memory
title: Memory for location

cue: color

features:
  location: {eccentricity: 250 px, separation: 5 deg}
  color:
    # The paper names the nine colours; their values are ours. They form no circle, so the table holds their names.
    palette: [red, light-blue, dark-blue, cyan, green, dark-green, purple, pink, orange]

stimuli:
  # The sizes are ours: discs of this radius just clear each other at 5 deg.
  circle: {draw: ring, radius: 250 px, thickness: 2 px, color: black}
  items: {draw: disc, of: items, radius: 10 px}
  cue: {draw: disc, color: target, radius: 10 px}
  probe: {draw: disc, of: response, radius: 10 px, color: black}

trial:
  - {phase: fixation, show: [fixation], duration: 750 ms}
  - {phase: sample, show: [fixation, circle, items], duration: 500 ms}
  - {phase: delay, show: [fixation], duration: 1000 ms}
  - {phase: cue, show: [cue], until: movement}
  - {phase: response, report: location, show: [cue, circle, probe, pointer]}  # the cue staying on is ours

variables:
  instructions: |
    Three or six coloured dots will appear briefly on a ring. Remember where each is.
    One of the colours will then appear at the centre.

    Move the black dot to where that colour was, and click.
    If you are unsure, give your best guess.

    Press space to practise.
