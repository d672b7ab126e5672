# Matching a location that stays in view, from Tomić & Bays (2024). The trial is in parts/perception.yaml.
extends: parts/perception
title: Perception of location

conditions:
  probe_ring: {inner: 210 px, outer: 290 px}  # random in the paper; balanced here

features:
  location: {eccentricity: 250 px}

stimuli:
  circle: {draw: ring, radius: 250 px, thickness: 1 px, color: black}  # the thickness is ours
  items: {draw: disc, of: items, radius: 3 px, color: black}
  probe_circle: {draw: ring, radius: $probe_ring, thickness: 1 px, color: black}
  probe: {draw: disc, of: response, eccentricity: $probe_ring, radius: 3 px, color: black}

variables:
  feature: location
  sample: [fixation, circle, items]
  response: [fixation, circle, items, probe_circle, probe, pointer]
  instructions: |
    A dot will appear on a ring, and stay in view.

    Move the mouse to put a second dot, on a second ring,
    in the same direction from the centre, and click.

    Press space to practise.
