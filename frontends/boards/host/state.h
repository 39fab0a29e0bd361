// The state of the board, and what the files behind board.h call in each other.
#ifndef HOST_STATE_H
#define HOST_STATE_H

#include "frontends/boards/host/board.h"
#include "frontends/boards/link/orders.h"

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>

#define PS_PER_US (PS_PER_S / 1000000)

enum { BOARD_THREADS = 32 };

typedef struct {
    uint32_t mode;
    bool is_set; // its output level
    uint32_t watched_edges;
    uint32_t writes; // that name it by its number, counted until it is known to be bit-banged
    Time period, high, next_edge; // of its PWM
    struct {
        bool owns, has_owned, has_sent;
        bool is_assumed; // the program did not name the pin
        bool is_set;
    } spi;
} BoardPin;

typedef struct {
    bool is_taken, repeats;
    Time period, due;
} BoardTimer;

typedef struct {
    bool is_alive, wakes_early;
    Time due;
    sem_t turn;
} BoardThread;

// What the next LINK_WROTE will tell.
typedef struct {
    uint64_t count;
    Time length, idle, last_end;
    bool is_paced; // the program has waited for a clock or an event since the last guess
} Guesses;

typedef struct {
    Time now, write_time;
    Time next_due; // no event comes before it
    Time poll_time;
    uint32_t site;
    uintptr_t top_of_stack;
    bool guesses_write_time, has_guessed_rate;
    Guesses guesses;
    BoardPin pins[BOARD_PINS + 1]; // the last has no name, and stands for any that the board lacks
    BoardTimer timers[BOARD_TIMERS];
    BoardThread threads[BOARD_THREADS]; // the first is the main one, which serves the events
    uint32_t thread_count, running;
    pthread_t running_id;
    void (*handler)(uint32_t event);
    bool is_pending[BOARD_EVENTS];
    bool has_pending, holds_events;
    volatile sig_atomic_t has_moved; // since the last look for a stall
} BoardState;

extern BoardState board;

// events.c
// Tells ledsim of the guesses since the last mark.
void mark_guesses(void);
void update_pin(uint32_t pin, uint32_t site);
// Brings the pin up to date if the display drives it.
void sense_pin(uint32_t pin);
// Does what is due now, and sets `next_due`.
void run_due_events(void);

// scheduler.c
// Runs the board and the other threads until this thread is due.
void run_until(Time due, bool wakes_early);

// time.c
// Unlike a wait, it serves no events.
void pass_time(Time span);
void pass_a_write(void);
// A span that the board has guessed.
void pass_guessed_time(Time span);

// pins.c
// The display's pin that an SPI's default pin is taken to be, or else the pin itself.
// BOARD_PINS for one that the board lacks.
uint32_t resolve_pin(uint32_t pin);

#endif
