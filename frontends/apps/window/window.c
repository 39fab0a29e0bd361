#include "frontends/apps/window/window.h"

#include "frontends/apps/window/viewer.h"
#include "frontends/common/clock.h"
#include "frontends/common/interrupt.h"

#include <SDL.h>
#include <ctype.h>
#include <math.h>

enum { WIDTH = 1100, HEIGHT = 760, LEAST_WIDTH = 640, LEAST_HEIGHT = 400, IDLE_WAIT_MS = 250 };

enum { STAGGERED_PLACES = 6, STAGGER_STEP = 48 };

#define FRAME_S (1.0 / 60)
#define RELOAD_CHECK_S 0.2
#define USUAL_DPI 96.0F
// A window of this size has room for all its text at the usual scale.
#define ROOMY_WIDTH 900.0
#define ROOMY_HEIGHT 620.0
#define LANE_HEIGHT 20.0 // each of the user's signals needs so much more

typedef struct {
    Viewer viewer;
    SDL_Window *window;
    double density;    // pixels for each of the window's units
    int32_t magnified; // 2 on a dense screen that SDL does not scale for, as under X11; else 1
    bool is_stale;
} Window;

static SDL_Keycode key_of(const KeyBinding *binding) {
    return SDL_GetKeyFromName(same_word(binding->key, "enter") ? "Return" : binding->key);
}

static bool check_keys(const Viewer *viewer, Problem *problem) {
    const ProgramOptions *bound = &viewer->recording->run->job.program;
    for (size_t i = 0; i < bound->key_count; i++) {
        if (key_of(&bound->keys[i]) == SDLK_UNKNOWN) {
            return FAIL(problem,
                        "key %.60s: there is no such key; use a letter, a digit, or a name such as "
                        "Space, Return or Up",
                        bound->keys[i].key);
        }
    }
    return true;
}

// Returns whether the user has bound the key, which then loses its usual meaning.
static bool press_bound_key(Window *window, SDL_Keycode key, const SDL_KeyboardEvent *event) {
    const ProgramOptions *bound = &window->viewer.recording->run->job.program;
    bool is_bound = false;
    for (size_t i = 0; i < bound->key_count; i++) {
        is_bound |= key_of(&bound->keys[i]) == key;
        if (key_of(&bound->keys[i]) == key && event != NULL && event->repeat == 0) {
            viewer_press(&window->viewer, &bound->keys[i], event->type == SDL_KEYDOWN);
        }
    }
    return is_bound;
}

static void on_key(Viewer *viewer, SDL_Keysym key) {
    const char *name = key.sym == SDLK_KP_ENTER ? "Return" : SDL_GetKeyName(key.sym);
    char shifted[64];
    snprintf(shifted, sizeof shifted, "Shift+%s", name);
    // Punctuation comes as text. AltGr+Q types "@" on some layouts, and Alt+Tab is the desktop's.
    if (!ispunct((unsigned char)*name) && (key.mod & (KMOD_ALT | KMOD_MODE)) == 0) {
        viewer_key(viewer, (key.mod & KMOD_SHIFT) != 0 ? shifted : name);
    }
}

static void on_pointer(Window *window, int32_t x, int32_t y, Gesture gesture) {
    window->viewer.pointer_x = (int32_t)(x * window->density);
    window->viewer.pointer_y = (int32_t)(y * window->density);
    viewer_point(&window->viewer, gesture);
}

static void on_button(Window *window, const SDL_MouseButtonEvent *event) {
    const bool measures =
        event->button == SDL_BUTTON_RIGHT || (SDL_GetModState() & KMOD_SHIFT) != 0;
    const Gesture press = measures                           ? POINTER_MEASURES
                          : event->button == SDL_BUTTON_LEFT ? POINTER_PRESSES
                                                             : POINTER_MOVES;
    on_pointer(window, event->x, event->y,
               event->type == SDL_MOUSEBUTTONDOWN ? press : POINTER_LETS_GO);
}

// An open prompt takes all keys, bound ones too.
static void on_event(Window *window, const SDL_Event *event) {
    Viewer *viewer = &window->viewer;
    const bool has_prompt = viewer->prompt != PROMPT_NONE;
    window->is_stale = true;
    switch (event->type) {
    case SDL_QUIT:
        viewer->is_closed = true;
        break;
    case SDL_KEYDOWN:
        if (has_prompt || !press_bound_key(window, event->key.keysym.sym, &event->key)) {
            on_key(viewer, event->key.keysym);
        }
        break;
    case SDL_KEYUP:
        press_bound_key(window, event->key.keysym.sym, &event->key);
        break;
    case SDL_TEXTINPUT:
        if (has_prompt || !press_bound_key(window, event->text.text[0], NULL)) {
            viewer_type(viewer, event->text.text);
        }
        break;
    case SDL_MOUSEMOTION:
        on_pointer(window, event->motion.x, event->motion.y,
                   (event->motion.state & SDL_BUTTON_LMASK) != 0 ? POINTER_DRAGS : POINTER_MOVES);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        on_button(window, &event->button);
        break;
    case SDL_MOUSEWHEEL:
        if (event->wheel.y != 0) {
            viewer_point(viewer, event->wheel.y > 0 ? WHEEL_UP : WHEEL_DOWN);
        }
        break;
    default:
        break;
    }
}

static bool present(Window *window, Problem *problem) {
    SDL_Surface *surface = SDL_GetWindowSurface(window->window);
    if (surface == NULL) {
        return FAIL(problem, "cannot draw the window: %s", SDL_GetError());
    }
    int width = 0;
    SDL_GetWindowSize(window->window, &width, NULL);
    window->density = (double)surface->w / width;
    const double dots = window->density * window->magnified;
    Viewer *viewer = &window->viewer;
    const double signals = (double)viewer->recording->run->job.shown_signals.count;
    const double fitting =
        fmin(surface->w / ROOMY_WIDTH, surface->h / (ROOMY_HEIGHT + signals * LANE_HEIGHT));
    Text title = {0};
    screen_resize(&viewer->screen, surface->w, surface->h, fmax(fmin(fitting, dots), 0.5));
    viewer_draw(viewer, &title);
    SDL_ConvertPixels(surface->w, surface->h, SDL_PIXELFORMAT_RGB888, viewer->screen.image.pixels,
                      surface->w * (int)sizeof(uint32_t), surface->format->format, surface->pixels,
                      surface->pitch);
    SDL_UpdateWindowSurface(window->window);
    if (strcmp(SDL_GetWindowTitle(window->window), text_of(&title)) != 0) {
        SDL_SetWindowTitle(window->window, text_of(&title));
    }
    text_free(&title);
    window->is_stale = false;
    return true;
}

static bool serve(Window *window, Problem *problem) {
    double last_tick = wall_clock_s();
    double last_check = last_tick;
    while (!window->viewer.is_closed && !interrupted()) {
        const double now = wall_clock_s();
        if (now - last_check > RELOAD_CHECK_S) {
            last_check = now;
            window->is_stale |= viewer_reload_if_changed(&window->viewer);
        }
        const bool is_moving = viewer_tick(&window->viewer, now - last_tick);
        if ((is_moving || window->is_stale) && !present(window, problem)) {
            return false;
        }
        const double left_s = FRAME_S - (wall_clock_s() - now);
        SDL_Event event;
        const int has_event =
            SDL_WaitEventTimeout(&event, is_moving ? (int)fmax(left_s * 1000, 1) : IDLE_WAIT_MS);
        last_tick = is_moving ? now : wall_clock_s();
        for (int more = has_event; more != 0; more = SDL_PollEvent(&event)) {
            on_event(window, &event);
        }
    }
    return true;
}

static bool start_video(Problem *problem) {
    const bool has_display = getenv("DISPLAY") != NULL || getenv("WAYLAND_DISPLAY") != NULL;
    const bool was_chosen = getenv("SDL_VIDEODRIVER") != NULL;
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    // With no display, SDL falls back to drawing nowhere.
    if (!(has_display || was_chosen) || SDL_Init(SDL_INIT_VIDEO) != 0 ||
        (!was_chosen && is_one_of(SDL_GetCurrentVideoDriver(), "offscreen dummy"))) {
        return FAIL(problem,
                    "there is no display to open a window on; use \"ledsim run INPUT --png "
                    "FILE\" or --gif for a picture");
    }
    if (same_word(SDL_GetCurrentVideoDriver(), "x11")) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0"); // the pixels are ready: no need of GL
    }
    return true;
}

static bool open_window(Window *window, Problem *problem) {
    float dpi = 0;
    SDL_Rect screen = {0, 0, WIDTH, HEIGHT};
    SDL_GetDisplayDPI(0, NULL, &dpi, NULL);
    SDL_GetDisplayUsableBounds(0, &screen);
    // If X11 does not know the screen's DPI, its size in pixels decides.
    const bool is_dense = same_word(SDL_GetCurrentVideoDriver(), "x11") &&
                          (dpi == 0 || dpi > 1.6F * USUAL_DPI) && screen.w > 2 * WIDTH &&
                          screen.h > 2 * HEIGHT;
    window->magnified = is_dense ? 2 : 1;
    window->window = SDL_CreateWindow("ledsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                      SDL_min(WIDTH * window->magnified, screen.w),
                                      SDL_min(HEIGHT * window->magnified, screen.h),
                                      SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window->window == NULL) {
        return FAIL(problem, "cannot open a window: %s; --png needs none", SDL_GetError());
    }
    const int32_t aside =
        (int32_t)(window->viewer.request->stagger % STAGGERED_PLACES) * STAGGER_STEP;
    if (aside > 0) {
        SDL_Point place = {0};
        SDL_GetWindowPosition(window->window, &place.x, &place.y);
        SDL_SetWindowPosition(window->window, place.x + aside, place.y + aside);
    }
    SDL_SetWindowMinimumSize(window->window, LEAST_WIDTH, LEAST_HEIGHT);
    return true;
}

int window_show(const ViewRequest *request, Problem *problem) {
    Window window = {.is_stale = true};
    int status = EXIT_BAD_INPUT;
    if (start_video(problem) && viewer_open(&window.viewer, request, problem) &&
        check_keys(&window.viewer, problem) && open_window(&window, problem) &&
        serve(&window, problem)) {
        status = viewer_exit_status(&window.viewer, problem);
    }
    viewer_close(&window.viewer);
    SDL_Quit(); // it destroys the window too
    return status;
}
