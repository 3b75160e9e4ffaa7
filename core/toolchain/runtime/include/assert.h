// Not guarded: each inclusion looks at NDEBUG afresh.
#undef assert

#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
// If the condition is false, prints it with its file and line and ends the run with status 134.
#define assert(condition) ((condition) ? (void)0 : __assert_func(__FILE__, __LINE__, __func__, #condition))
#endif

#define static_assert _Static_assert

_Noreturn void __assert_func(const char *file, int line, const char *function, const char *condition);
