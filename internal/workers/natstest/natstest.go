// Package natstest runs a real NATS server on loopback, for tests and benchmarks.
package natstest

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net"
	"os/exec"
	"strings"
)

// Server is a nats-server process.
type Server struct {
	URL string

	port    string
	options []string
	process *exec.Cmd
}

// Start runs nats-server with these options on a free port, and waits until it is ready.
func Start(options ...string) (*Server, error) {
	s := &Server{port: "-1", options: options}
	return s, s.Resume()
}

// Pid returns the process's id.
func (s *Server) Pid() int { return s.process.Process.Pid }

// Kill ends the server with no warning.
func (s *Server) Kill() {
	_ = s.process.Process.Kill() // fails only if it has ended already
	_ = s.process.Wait()
}

// Resume starts a killed server again, on the same port and with the same options.
func (s *Server) Resume() error {
	program, err := exec.LookPath("nats-server")
	if err != nil {
		program = "/usr/sbin/nats-server" // Debian's, which is not on every user's path
	}
	s.process = exec.Command(program, append([]string{"-a", "127.0.0.1", "-p", s.port}, s.options...)...)
	log, err := s.process.StderrPipe()
	if err == nil {
		err = s.process.Start()
	}
	if err != nil {
		return fmt.Errorf("starting nats-server, which make test installs: %w", err)
	}
	for lines := bufio.NewScanner(log); lines.Scan(); {
		if _, address, found := strings.Cut(lines.Text(), "Listening for client connections on "); found {
			_, s.port, err = net.SplitHostPort(address)
			s.URL = "nats://" + address
			go io.Copy(io.Discard, log)
			return err
		}
	}
	s.Kill()
	return errors.New("nats-server ended before it was ready")
}
