# Similarity of locations by the method of quadruples, from Tomić & Bays (2024). The trial is in parts/quad.yaml.
extends: parts/quad
title: Similarity of locations

features:
  location: {eccentricity: 100 px, steps: 72}

variables:
  above: [0, 120 px]
  below: [0, -120 px]
  pairs: [line, ring_a, ring_b, a1, a2, b1, b2]

stimuli:
  ring_a: {draw: ring, at: $above, radius: 100 px, thickness: 1 px, color: black}  # the thickness is ours
  ring_b: {draw: ring, at: $below, radius: 100 px, thickness: 1 px, color: black}
  # The paper's discs are of "3 pixels", which we take as the radius, as in its perceptual task.
  a1: {draw: disc, of: a1, around: $above, radius: 3 px, color: white}
  a2: {draw: disc, of: a2, around: $above, radius: 3 px, color: white}
  b1: {draw: disc, of: b1, around: $below, radius: 3 px, color: white}
  b2: {draw: disc, of: b2, around: $below, radius: 3 px, color: white}

blocks: {trials: 120}  # in each of two blocks
