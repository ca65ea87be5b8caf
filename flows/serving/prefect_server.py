"""Prefect's server, as `serve` starts it. It must not outlive `serve`, however that ends."""

import sys
import threading

import uvicorn


def main(host: str, port: int) -> None:
    # Prefect does not document this factory. Its own `server start` runs it in a child that would outlive a kill.
    config = uvicorn.Config("prefect.server.api.server:create_app", host, port, factory=True, log_level="warning")
    server = uvicorn.Server(config)

    def stop_with_parent() -> None:
        # The system closes this pipe when the parent dies.
        sys.stdin.buffer.raw.read()  # type: ignore[union-attr]
        server.should_exit = True

    threading.Thread(target=stop_with_parent, daemon=True).start()
    server.run()


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
