# Similarity of shapes by the method of quadruples, from Tomić & Bays (2024). The trial is in parts/quad.yaml.
extends: parts/quad
title: Similarity of shapes

features:
  shape: {steps: 72}  # our own shapes, not validated on people; for the paper's, add images: FOLDER

stimuli:
  a1: {draw: shape, size: 130 px, of: a1, at: [-80 px, 80 px], color: black}
  a2: {draw: shape, size: 130 px, of: a2, at: [80 px, 80 px], color: black}
  b1: {draw: shape, size: 130 px, of: b1, at: [-80 px, -80 px], color: black}
  b2: {draw: shape, size: 130 px, of: b2, at: [80 px, -80 px], color: black}

blocks: {trials: 120}  # in each of two blocks
