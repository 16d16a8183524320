# One user opens the thousand sockets that a change is sent to.
limits: { streams_per_user: 1000 }
