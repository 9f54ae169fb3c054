using System.Text.Json;
using ZkMc.Logic;

namespace ZkMc.Search.Traces;

/// <summary>
/// The states of a trace, for a file. If they are too many, each repeat is listed as its first round and the state after its last.
/// </summary>
internal sealed class TraceListing
{
    /// <summary>States times variables.</summary>
    public const long DefaultMaxValues = 5_000_000;

    private const int FlushAtBytes = 1 << 16;

    private readonly Trace trace;
    private readonly bool isAbridged;
    private readonly List<(long From, long To, BigInteger Times)> repeats = [];
    private long listed;

    public TraceListing(Trace trace, long maxValues) =>
        (this.trace, isAbridged) = (trace, trace.Length * Math.Max(1, trace.Variables.Length) > maxValues);

    /// <summary>
    /// The place in the listing of the state that the loop starts at. Like the repeats, it is known once the states are written.
    /// </summary>
    public long? Loop { get; private set; }

    /// <summary>Whether to list the state that the loop's last step leads to.</summary>
    public bool ListsEndOfLoop { get; init; }

    public static void WriteExact(Utf8JsonWriter writer, string name, BigInteger value)
    {
        if (BigInteger.Abs(value) <= long.MaxValue)
        {
            writer.WriteNumber(name, (long)value);
            return;
        }

        writer.WritePropertyName(name);
        writer.WriteRawValue(Text.Invariant($"{value}"));
    }

    /// <summary>Writes "states", with one object for each: its place, its values, and the move that reached it if one did.</summary>
    public void WriteStates(Utf8JsonWriter writer, Action<long, BigInteger[], Move?> writeMembers)
    {
        // A state is written once the next is known, since a loop's last step leads to one that is already listed.
        var (state, arrival) = (trace.Start.ToArray(), (Move?)null);
        void Advance(BigInteger[] next, Move? move)
        {
            writer.WriteStartObject();
            writeMembers(listed++, state, arrival);
            writer.WriteEndObject();
            (state, arrival) = (next, move);
            if (writer.BytesPending > FlushAtBytes)
            {
                writer.Flush();
            }
        }

        writer.WriteStartArray("states");
        var end = List(state, trace.Prefix, Advance);
        if (!trace.Loop.IsEmpty)
        {
            Loop = listed;
            end = List(end, trace.Loop, Advance);
        }

        if (trace.Loop.IsEmpty || ListsEndOfLoop)
        {
            Advance(end, null);
        }

        writer.WriteEndArray();
    }

    /// <summary>Writes "length" and "repeats", if any states were left out. Where only strings may stand, each holds its JSON.</summary>
    public void WriteRepeats(Utf8JsonWriter writer, bool asStrings = false)
    {
        if (repeats.Count == 0)
        {
            return;
        }

        var entries = repeats.Select(r => Text.Invariant($"{{\"from\":{r.From},\"to\":{r.To},\"times\":{r.Times}}}"));
        Write("length", Text.Invariant($"{trace.Length + (ListsEndOfLoop ? 1 : 0)}"));
        Write("repeats", $"[{string.Join(',', entries)}]");

        void Write(string name, string json)
        {
            writer.WritePropertyName(name);
            if (asStrings)
            {
                writer.WriteStringValue(json);
            }
            else
            {
                writer.WriteRawValue(json);
            }
        }
    }

    private BigInteger[] List(BigInteger[] state, ImmutableArray<Segment> segments, Action<BigInteger[], Move?> advance)
    {
        foreach (var segment in segments)
        {
            var next = segment.After(state);
            if (segment is not Repeat repeat)
            {
                advance(next, (Move)segment);
            }
            else if (isAbridged && repeat.Times > 1)
            {
                var from = listed;
                List(state, repeat.Body, advance);
                repeats.Add((from, listed, repeat.Times));
                advance(next, null);
            }
            else
            {
                for (var round = 0L; round < repeat.Times; round++)
                {
                    state = List(state, repeat.Body, advance);
                }
            }

            state = next;
        }

        return state;
    }
}
