using System.Runtime.CompilerServices;
using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>Receives what a <see cref="PackedStepper"/> works out.</summary>
internal interface IPackedSink
{
    /// <summary>Returns whether more successors are wanted. The move is an arc to the automaton's next state.</summary>
    bool Take(long[] key, int move);

    /// <summary>The command has a target that cannot be packed: out of range, or out of a wide variable's window.</summary>
    void Leave(Command command, ReadOnlySpan<int> moves, bool leavesWindow);
}

/// <summary>Works out the successors of packed nodes, in a fixed order and without allocating.</summary>
internal sealed class PackedStepper(PackedProduct packed, IPackedSink sink)
{
    private readonly PackedLayout layout = packed.Layout;
    private readonly long[] key = new long[packed.Layout.Words];
    private readonly int[] moves = new int[packed.Edges.Length];
    private int moveCount;

    // A successor's key, and the fields that run through a range of values.
    private readonly long[] next = new long[packed.Layout.Words];
    private readonly Choice[] choices = new Choice[packed.Layout.Fields.Length];
    private int choiceCount;
    private bool isWanted = true;

    /// <summary>Whether each group is enabled in the node at hand, once that has been asked.</summary>
    private readonly bool?[] enabledGroups = new bool?[packed.Groups.Length];
    private Func<int, bool>? isGroupEnabled;
    private int stage;

    /// <summary>The variables of the node at hand.</summary>
    public long[] State { get; } = new long[packed.Layout.Fields.Length];

    /// <summary>The automaton's state in the node at hand.</summary>
    public int Q { get; private set; }

    /// <summary>For each command, whether it has been enabled.</summary>
    public bool[] Fired { get; } = new bool[packed.Commands.Length];

    public void Load(StateTable table, int node)
    {
        for (var word = 0; word < key.Length; word++)
        {
            key[word] = table.Word(node, word);
        }

        var (state, fields) = (State, layout.Fields);
        for (var v = 0; v < state.Length; v++)
        {
            state[v] = fields[v].Read(key);
        }

        (Q, stage) = ((int)layout.Automaton.Read(key), (int)layout.Stage.Read(key));
        enabledGroups.AsSpan().Clear();
    }

    /// <summary>Where the command, or stuttering if it is null, takes the automaton and the stage from the node at hand.</summary>
    public IEnumerable<(Phase To, bool Fair)> Follow(Command? command) => packed.Edges[Q]
        .Where(edge => edge.Guard.Holds(State))
        .Select(edge => Stages.Follow(packed.Product, stage, Served(command), edge.To, edge.Fair));

    /// <summary>Emits the initial nodes of a box that the layout holds.</summary>
    public void EmitInitial(ValueRange[] box)
    {
        (moveCount, choiceCount, stage) = (0, 0, 0);
        foreach (var q in packed.Product.Initial)
        {
            moves[moveCount++] = FairGraph.Arc(q, fair: false);
        }

        for (var v = 0; v < box.Length; v++)
        {
            Choose(layout.Fields[v], (long)box[v].Low!, (long)box[v].High!);
        }

        EmitChoices(null);
    }

    public void EmitSuccessors()
    {
        if (!FindMoves())
        {
            return;
        }

        var (stuck, commands) = (true, packed.Commands);
        isWanted = true;
        for (var c = 0; c < commands.Length; c++)
        {
            if (commands[c].Guard.Holds(State) && Fire(commands[c]))
            {
                (stuck, Fired[c]) = (false, true);
            }
        }

        if (stuck && packed.Product.Model.Deadlock == DeadlockMode.Stutter)
        {
            StartSuccessor();
            EmitChoices(null);
        }
    }

    private bool FindMoves()
    {
        moveCount = 0;
        foreach (var edge in packed.Edges[Q])
        {
            var known = false;
            for (var i = 0; i < moveCount; i++)
            {
                known |= FairGraph.Target(moves[i]) == edge.To;
            }

            if (!known && edge.Guard.Holds(State))
            {
                moves[moveCount++] = FairGraph.Arc(edge.To, edge.Fair);
            }
        }

        return moveCount > 0;
    }

    /// <summary>Returns whether the command is enabled, given that its guard holds.</summary>
    private bool Fire(PackedCommand command)
    {
        StartSuccessor();
        var (leavesRange, leavesWindow, anyInRange) = (false, false, true);
        foreach (var assignment in command.Assignments)
        {
            var (field, low) = (assignment.Field, assignment.Low.At(State));
            var high = assignment.High?.At(State) ?? low;
            if (low > high)
            {
                return false;
            }

            if (low < field.Min || high > field.Max)
            {
                (leavesRange, leavesWindow) = (true, leavesWindow || assignment.IsWindow);
                (low, high) = (Math.Max(low, field.Min), Math.Min(high, field.Max));
                anyInRange &= low <= high;
            }

            if (anyInRange)
            {
                Choose(field, low, high);
            }
        }

        if (leavesRange)
        {
            sink.Leave(command.Source, moves.AsSpan(0, moveCount), leavesWindow);
        }

        if (anyInRange)
        {
            EmitChoices(command.Source);
        }

        return true;
    }

    private void StartSuccessor()
    {
        choiceCount = 0;
        for (var word = 0; word < key.Length; word++)
        {
            next[word] = key[word];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose(PackedField field, long low, long high)
    {
        field.Write(next, low);
        if (low < high)
        {
            choices[choiceCount++] = new Choice(field, low, high);
        }
    }

    /// <summary>Emits every combination of the choices, with every move of the automaton.</summary>
    private void EmitChoices(Command? command)
    {
        var served = enabledGroups.Length == 0 ? 0 : Served(command);
        do
        {
            for (var i = 0; i < moveCount && isWanted; i++)
            {
                layout.Automaton.Write(next, FairGraph.Target(moves[i]));
                isWanted = sink.Take(next, enabledGroups.Length == 0 ? moves[i] : WriteStage(moves[i], served));
            }
        }
        while (choiceCount > 0 && isWanted && TryNextCombination());
    }

    private int Served(Command? command) => Stages.Served(
        stage, command, enabledGroups.Length, isGroupEnabled ??= group => enabledGroups[group] ??= packed.Groups[group].Holds(State));

    /// <summary>Returns the move, which stays fair only if it completes the stages.</summary>
    private int WriteStage(int move, int served)
    {
        var (to, isFair) = Stages.Follow(packed.Product, stage, served, FairGraph.Target(move), FairGraph.IsFair(move));
        layout.Stage.Write(next, to.Stage);
        return FairGraph.Arc(to.Q, isFair);
    }

    private bool TryNextCombination()
    {
        for (var i = choiceCount - 1; i >= 0; i--)
        {
            var (field, low, high) = choices[i];
            var value = field.Read(next);
            field.Write(next, value < high ? value + 1 : low);
            if (value < high)
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Choice(PackedField Field, long Low, long High);
}
