using System.Runtime.ExceptionServices;

namespace ZkMc.Crypto;

/// <summary>The process's one limit on threads, and the loops that respect it. Loops may nest.</summary>
internal static class Parallelism
{
    private const int SpinsBeforeSleep = 2_000;

    private static int s_maxThreads = Environment.ProcessorCount;
    private static int s_helpers;

    /// <summary>How many threads may compute at once. All cores by default.</summary>
    public static int MaxThreads
    {
        get => s_maxThreads;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            s_maxThreads = value;
        }
    }

    /// <summary>Runs body(0) … body(count − 1). If any throws, the exception of the lowest index is rethrown as it is.</summary>
    public static void For(int count, Action<int> body)
    {
        int helpers = Math.Min(count, MaxThreads) - 1;
        if (helpers <= 0)
        {
            for (int i = 0; i < count; i++)
            {
                body(i);
            }

            return;
        }

        var loop = new Loop(count, body);
        for (int i = 0; i < helpers; i++)
        {
            ThreadPool.QueueUserWorkItem(loop.Help);
        }

        loop.Work();
        loop.Join();
    }

    /// <inheritdoc cref="For"/>
    public static void Invoke(params Action[] bodies) => For(bodies.Length, i => bodies[i]());

    /// <summary>Runs body(start, end) on consecutive ranges of <paramref name="grain"/> indices that cover [0, count).</summary>
    public static void ForRanges(int count, int grain, Action<int, int> body) =>
        For((int)(((long)count + grain - 1) / grain), i => body(i * grain, (int)Math.Min(count, (i + 1L) * grain)));

    /// <summary>A grain that gives each thread a few ranges, and is a multiple of <paramref name="least"/>.</summary>
    public static int Grain(int count, int least, int most) => (int)Math.Min(most, ((count / (4L * MaxThreads * least)) + 1) * least);

    private sealed class Loop(int count, Action<int> body)
    {
        private readonly object _gate = new();
        private long _next;
        private int _working, _turnedAway;
        private long _failedAt = long.MaxValue;
        private ExceptionDispatchInfo? _failure;

        public void Help(object? state)
        {
            if (Volatile.Read(ref _next) >= count)
            {
                return;
            }

            if (Interlocked.Increment(ref s_helpers) >= MaxThreads)
            {
                Interlocked.Decrement(ref s_helpers);
                Interlocked.Increment(ref _turnedAway);
                return;
            }

            Interlocked.Increment(ref _working);
            Work();
            Interlocked.Decrement(ref s_helpers);
            lock (_gate)
            {
                Interlocked.Decrement(ref _working);
                Monitor.Pulse(_gate);
            }
        }

        public void Work()
        {
            for (long i; (i = Interlocked.Increment(ref _next) - 1) < count;)
            {
                RecallHelpers();
                try
                {
                    body((int)i);
                }
                catch (Exception exception)
                {
                    Fail(i, exception);
                }
            }
        }

        public void Join()
        {
            // A thread that waits lends its place to the loops nested in those it waits for.
            Interlocked.Decrement(ref s_helpers);

            // Most waits are shorter than it takes to wake a thread.
            for (var spin = 0; spin < SpinsBeforeSleep && Volatile.Read(ref _working) > 0; spin++)
            {
                Thread.Yield();
            }

            lock (_gate)
            {
                while (Volatile.Read(ref _working) > 0)
                {
                    Monitor.Wait(_gate);
                }
            }

            Interlocked.Increment(ref s_helpers);
            _failure?.Throw();
        }

        /// <summary>Another loop may have ended, and left its threads free.</summary>
        private void RecallHelpers()
        {
            if (Volatile.Read(ref _turnedAway) > 0 && Volatile.Read(ref s_helpers) < MaxThreads - 1)
            {
                for (int i = Interlocked.Exchange(ref _turnedAway, 0); i > 0; i--)
                {
                    ThreadPool.QueueUserWorkItem(Help);
                }
            }
        }

        private void Fail(long index, Exception exception)
        {
            Interlocked.Exchange(ref _next, count);
            lock (_gate)
            {
                if (index < _failedAt)
                {
                    (_failedAt, _failure) = (index, ExceptionDispatchInfo.Capture(exception));
                }
            }
        }
    }
}
