package cluster

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// A message is JSON. One that is too large for the server goes into JetStream, and a header names it there.
const (
	objectHeader = "Coopsearch-Object"
	// sharedHeader marks an object that other receivers will want too.
	sharedHeader = "Coopsearch-Shared"
	// failureHeader stands in for a reply that could not be sent.
	failureHeader = "Coopsearch-Failure"

	maxObjectBytes = 256 << 20
	// transferTime is allowed for moving an object.
	transferTime = time.Minute
)

var postBucket = jetstream.ObjectStoreConfig{Bucket: "coopsearch-post", Description: "Messages too large to send", TTL: 15 * time.Minute}

var errNoJetStream = errors.New("the NATS server has no JetStream; start it with -js")

// bucket looks the store up each time, as a restarted server may have lost it. One that exists keeps its operator's settings.
func (c *Cluster) bucket(ctx context.Context, config jetstream.ObjectStoreConfig) (jetstream.ObjectStore, error) {
	store, err := c.streams.ObjectStore(ctx, config.Bucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		store, err = c.streams.CreateObjectStore(ctx, config)
	}
	if errors.Is(err, nats.ErrNoResponders) || errors.Is(err, jetstream.ErrJetStreamNotEnabled) || errors.Is(err, jetstream.ErrJetStreamNotEnabledForAccount) {
		err = errNoJetStream
	}
	return store, err
}

// seal wraps a value. A shared one is stored once, however many it is sent to.
func (c *Cluster) seal(ctx context.Context, value any, shared bool) (*nats.Msg, error) {
	data, err := json.Marshal(value)
	if err != nil || int64(len(data)) <= c.conn.MaxPayload() {
		return &nats.Msg{Data: data}, err
	}
	ctx, cancel := context.WithTimeout(ctx, transferTime)
	defer cancel()
	store, err := c.bucket(ctx, postBucket)
	if err != nil {
		return nil, fmt.Errorf("a message of %d bytes is too large to send, and cannot be stored: %w", len(data), err)
	}
	message := nats.NewMsg("")
	name := rand.Text()
	if shared {
		name = fmt.Sprintf("%x", sha256.Sum256(data))
		message.Header.Set(sharedHeader, "true")
		c.storing.Lock()
		defer c.storing.Unlock()
	}
	message.Header.Set(objectHeader, name)
	if info, err := store.GetInfo(ctx, name); err == nil && time.Since(info.ModTime) < postBucket.TTL/2 {
		return message, nil
	}
	_, err = store.PutBytes(ctx, name, data)
	return message, err
}

func (c *Cluster) unseal(ctx context.Context, message *nats.Msg, value any) error {
	if failure := message.Header.Get(failureHeader); failure != "" {
		return &undeliverable{errors.New(failure)}
	}
	name := message.Header.Get(objectHeader)
	if name == "" {
		return json.Unmarshal(message.Data, value)
	}
	ctx, cancel := context.WithTimeout(ctx, transferTime)
	defer cancel()
	store, err := c.bucket(ctx, postBucket)
	if err != nil {
		return err
	}
	if message.Header.Get(sharedHeader) == "" {
		defer func() { _ = store.Delete(ctx, name) }() // or it expires
	}
	return fetch(ctx, store, name, value)
}

func fetch(ctx context.Context, store jetstream.ObjectStore, name string, value any) error {
	info, err := store.GetInfo(ctx, name)
	if err != nil {
		return err
	}
	if info.Size > maxObjectBytes {
		return fmt.Errorf("a stored message has %d bytes, beyond the limit of %d", info.Size, maxObjectBytes)
	}
	data, err := store.GetBytes(ctx, name)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, value)
}

// undeliverable is a failure that asking again would not mend.
type undeliverable struct{ error }

// ask repeats a request until it has a reply or ctx ends. It waits longer each time, since the reply may only be slow.
func (c *Cluster) ask(ctx context.Context, subject string, request, reply any) error {
	for wait := time.Second; ; wait = min(wait*3/2, transferTime) {
		err := c.askOnce(ctx, subject, request, reply, wait)
		if _, hopeless := errors.AsType[*undeliverable](err); err == nil || hopeless || errors.Is(err, errNoJetStream) {
			return err
		}
		const pause = 50 * time.Millisecond
		if !errors.Is(err, context.DeadlineExceeded) {
			wait = time.Second * 2 / 3
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

func (c *Cluster) askOnce(ctx context.Context, subject string, request, reply any, wait time.Duration) error {
	message, err := c.seal(ctx, request, false)
	if err != nil {
		return err
	}
	waiting, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	message.Subject = subject
	if message, err = c.conn.RequestMsgWithContext(waiting, message); err != nil {
		return err
	}
	return c.unseal(ctx, message, reply)
}

// tell publishes a small value. Whoever misses it finds out by the heartbeats.
func (c *Cluster) tell(subject string, value any) {
	if data, err := json.Marshal(value); err == nil {
		_ = c.conn.Publish(subject, data)
	}
}

// serve answers each request to a subject on a goroutine of its own, until ctx ends. One that does not parse is ignored.
func serve[Request, Reply any](ctx context.Context, c *Cluster, subject string, answer func(Request) Reply) error {
	subscription, err := c.conn.Subscribe(subject, func(message *nats.Msg) {
		go func() {
			err := guarded(func() error {
				var request Request
				if err := c.unseal(ctx, message, &request); err != nil {
					return err
				}
				if reply := answer(request); message.Reply != "" {
					c.reply(ctx, message, reply)
				}
				return nil
			})
			if err != nil && ctx.Err() == nil {
				c.unreadable.Do(func() { c.log.Warn("a message was dropped", "subject", subject, "error", err) })
			}
		}()
	})
	if err == nil {
		context.AfterFunc(ctx, func() { _ = subscription.Unsubscribe() })
	}
	return err
}

func (c *Cluster) reply(ctx context.Context, to *nats.Msg, value any) {
	_, shared := value.(admission)
	reply, err := c.seal(ctx, value, shared)
	if errors.Is(err, errNoJetStream) {
		reply, err = nats.NewMsg(""), nil
		reply.Header.Set(failureHeader, "the reply is too large for a message, and "+errNoJetStream.Error())
	}
	if err == nil {
		_ = to.RespondMsg(reply) // if it is lost, the request comes again
	}
}

// onlyOnce answers numbered requests, and a repeated one as it did before.
type onlyOnce[Reply any] struct {
	mutex sync.Mutex
	seq   int
	last  Reply
}

func (o *onlyOnce[Reply]) answer(seq int, fresh func() Reply) Reply {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if seq > o.seq {
		o.seq, o.last = seq, fresh()
	}
	return o.last
}
