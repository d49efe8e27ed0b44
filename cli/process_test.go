package cli

import (
	"bytes"
	"encoding/json"
	"flag"
	"log"
	"net"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	natsserver "github.com/nats-io/nats-server/v2/server"

	"github.com/coopsearch/coopsearch/internal/protocol"
)

// asCommand holds the arguments with which the test's own binary is to run main, or to be a plain NATS server.
const asCommand = "COOPSEARCH_TEST_ARGUMENTS"

func TestMain(m *testing.M) {
	arguments := strings.Fields(os.Getenv(asCommand))
	if len(arguments) == 0 {
		os.Exit(m.Run())
	}
	if arguments[0] != "nats-server" {
		os.Args = append(os.Args[:1], arguments...)
		Main()
	}
	options, err := natsserver.ConfigureOptions(flag.NewFlagSet("", flag.ExitOnError), arguments[1:], nil, nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	server, err := natsserver.NewServer(options)
	if err != nil {
		log.Fatal(err)
	}
	server.ConfigureLogger()
	server.Start()
	server.WaitForShutdown()
}

// transcript is what a process has written so far.
type transcript struct {
	t     *testing.T
	mutex sync.Mutex
	text  bytes.Buffer
}

func (s *transcript) Write(data []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.text.Write(data)
}

func (s *transcript) String() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.text.String()
}

// await returns all that has been written, once it holds the words.
func (s *transcript) await(words string) string {
	s.t.Helper()
	for deadline := time.Now().Add(time.Minute); !strings.Contains(s.String(), words); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("waited in vain for %q in: %s", words, s)
		}
	}
	return s.String()
}

type process struct {
	*exec.Cmd
	stdout, stderr transcript
}

func launch(t *testing.T, arguments string, environment ...string) *process {
	binary, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	p := &process{Cmd: exec.CommandContext(t.Context(), binary), stdout: transcript{t: t}, stderr: transcript{t: t}}
	p.Env, p.Stdout, p.Stderr = append(append(os.Environ(), environment...), asCommand+"="+arguments), &p.stdout, &p.stderr
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.kill)
	return p
}

func (p *process) kill() {
	_ = p.Process.Kill()
	_ = p.Wait()
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	return listener.Addr().String()
}

func openSocket(t *testing.T, host, command string) *websocket.Conn {
	conn, _, err := websocket.DefaultDialer.Dial("ws://"+host+"/ws", nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	_ = conn.SetReadDeadline(time.Now().Add(time.Minute))
	_ = conn.WriteJSON(json.RawMessage(command))
	return conn
}

func until(t *testing.T, conn *websocket.Conn, kind string) (m protocol.Message) {
	t.Helper()
	for m.Type != kind {
		m = protocol.Message{}
		if err := conn.ReadJSON(&m); err != nil || m.Type == "error" && kind != "error" {
			t.Fatalf("before the %s: %v %s", kind, err, m.Error)
		}
	}
	return m
}
