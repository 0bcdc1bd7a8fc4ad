"""miniDart at full speed. It must agree with the evaluator."""
