"""The way of a submission through the queue and a worker, and regrades."""
