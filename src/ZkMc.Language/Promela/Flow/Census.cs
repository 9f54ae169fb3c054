namespace ZkMc.Language.Promela;

/// <summary>
/// Finds the processes that each pid may belong to. It explores the model with only the processes that can still run others, and only the
/// variables that steer them; any other condition may go either way. So it misses nothing, but may see no bound where there is one.
/// </summary>
internal sealed class Census
{
    private const int MostStates = 10_000;

    private static readonly ImmutableSortedDictionary<int, int> Nothing = ImmutableSortedDictionary<int, int>.Empty;

    private readonly Program program;
    private readonly Dictionary<Process, FlowGraph> graphs;
    private readonly Dictionary<Process, int> numbers;
    private readonly Parenthood parents;
    private readonly Work work;
    private readonly Dictionary<(int Pid, Process Process), Slot> slots = [];
    private Stmt? lastRun;

    private Census(Program program, Dictionary<Process, FlowGraph> graphs, Work work, bool followsVariables)
    {
        (this.program, this.graphs, this.work) = (program, graphs, work);
        numbers = program.Processes.Values.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        parents = new Parenthood(program, graphs, work, followsVariables);
    }

    /// <summary>By pid. Those of <see cref="Program.Active"/> are among them.</summary>
    /// <exception cref="InputException">It found no bound.</exception>
    public static List<Slot> Take(Program program, Dictionary<Process, FlowGraph> graphs, Work work)
    {
        // The variables that steer a parent may be many, and still have nothing to do with its children.
        var census = new Census(program, graphs, work, followsVariables: true);
        return census.Explore() ?? new Census(program, graphs, work, followsVariables: false).Explore() ?? throw census.Unbounded();
    }

    private InputException Unbounded() => new(
        PromelaCodes.UnboundedProcesses,
        (lastRun ?? program.Active[0].Body[0]).At.Span,
        "ZkMc does not take processes without bound, and found no bound for this 'run'. "
        + "Let a counter, a parameter or '_nr_pr' limit it, and not what a message holds.");

    /// <summary>Null if there are too many states.</summary>
    private List<Slot>? Explore()
    {
        var first = new Population([], Nothing, []);
        foreach (var leaf in parents.Globals)
        {
            first = Store(first, 0, isLocal: false, leaf, program.Globals.Leaves[leaf].Initial is { } value ? first.Value(value, 0) : 0);
        }

        first = program.Active.Aggregate(first, (state, process) => Start(state, process, []));
        var (left, seen) = (new Stack<Population>([first]), new HashSet<string> { first.Key(numbers) });
        while (left.TryPop(out var state) && seen.Count <= MostStates)
        {
            foreach (var next in Successors(state))
            {
                var key = next.Key(numbers);
                work.Spend(16 + (key.Length / 8));
                if (seen.Add(key))
                {
                    left.Push(next);
                }
            }
        }

        return seen.Count > MostStates ? null : [.. slots.Values.OrderBy(slot => slot.Pid).ThenBy(slot => numbers[slot.Process])];
    }

    /// <summary>The steps of the newest process come last, and so are followed first.</summary>
    private IEnumerable<Population> Successors(Population state)
    {
        if (state is { Holder: null, Members: [.., { IsMortal: true }] })
        {
            yield return state with { Members = state.Members.RemoveAt(state.Members.Count - 1) };
        }

        foreach (var (pid, (slot, at, _, _)) in state.Members.Index().Where(entry => entry.Item.Slot is not null))
        {
            (slot!.Counts[at!] = slot.Counts.GetValueOrDefault(at!) ?? []).Add(state.Members.Count);
            var canSurelyMove = false;
            foreach (var transition in (state.Holder ?? pid) == pid ? at!.Transitions : [])
            {
                var isOpen = transition.Action switch
                {
                    Guard guard => state.Value(guard.Condition, pid) is { } value ? value != 0 : null,
                    Else => !canSurelyMove || transition.DStep != 0,
                    Send or Receive => (bool?)null,
                    _ => true,
                };
                canSurelyMove |= isOpen == true;
                if (isOpen != false)
                {
                    yield return After(state, pid, transition);
                }
            }

            if (state.Holder == pid && (!canSurelyMove || slot.Process.Provided is not null))
            {
                yield return state with { Holder = null };
            }
        }
    }

    private Population After(Population state, int pid, Transition transition)
    {
        int? value = null;
        if (transition.Action is Run run)
        {
            (lastRun, value) = (run, state.Members.Count < PromelaLimits.Numbered ? state.Members.Count : null);
            var next = Start(state, value is null ? throw Unbounded() : run.Process, run.Arguments.ConvertAll(a => state.Value(a, pid)));
            Record(state, pid, transition, slots[(value.Value, run.Process)]);
            state = next;
        }

        value = transition.Action is Assign assign ? state.Value(assign.Value, pid) : value;
        foreach (var target in transition.Action.Targets)
        {
            foreach (var leaf in target.Candidates())
            {
                work.Spend(1);
                state = Store(state, pid, target.IsLocal, leaf, target.Subscripts.IsEmpty ? value : null);
            }
        }

        // A rendezvous hands control to its receiver.
        var holds = transition is { KeepsControl: true, Action: not Send } && parents.IsFertile(transition.Target!);
        return Arrive(state, pid, transition.Target!) with { Holder = holds ? pid : null };
    }

    private static void Record(Population state, int pid, Transition transition, Slot child)
    {
        var (parent, locals) = (state.Members[pid].Slot!, state.Members[pid].Known);
        var births = parent.Births[transition] = parent.Births.GetValueOrDefault(transition) ?? [];
        IEnumerable<(Reference, int)> Known(ImmutableSortedDictionary<int, int> values, bool isLocal) =>
            values.Select(known => (new Reference(isLocal, known.Key, Scalar.Int, []), known.Value));
        if (!births.TryAdd(child.Pid, new Birth(child, [.. Known(state.Known, false), .. Known(locals, true)])))
        {
            births[child.Pid].Known.RemoveAll(known => state.Value(known.Variable, pid) != known.Value);
        }
    }

    private Population Start(Population state, Process process, List<int?> arguments)
    {
        var (pid, graph) = (state.Members.Count, graphs[process]);
        slots.TryAdd((pid, process), new Slot(pid, graph));
        state = state with { Members = state.Members.Add(new Member(slots[(pid, process)], null, Nothing)) };
        foreach (var leaf in parents.Locals[process])
        {
            var value = leaf < arguments.Count ? arguments[leaf] : process.Leaves[leaf].Initial is { } first ? state.Value(first, pid) : 0;
            state = Store(state, pid, isLocal: true, leaf, value);
        }

        return Arrive(state, pid, graph.Locations[0]);
    }

    private Population Store(Population state, int pid, bool isLocal, int leaf, int? value)
    {
        var member = isLocal ? state.Members[pid] : null;
        var (process, known) = (member?.Slot!.Process, member?.Known ?? state.Known);
        var isFollowed = process is null
            ? parents.Globals.Contains(leaf) && !state.Spoiled.Contains(leaf)
            : parents.Locals[process].Contains(leaf);
        var type = (process?.Leaves ?? program.Globals.Leaves)[leaf].Type;
        known = isFollowed && value is not null ? known.SetItem(leaf, (int)type.Wrap(value.Value)) : known.Remove(leaf);
        return member is null ? state with { Known = known } : state.With(pid, member with { Known = known });
    }

    private Population Arrive(Population state, int pid, Location at)
    {
        var member = state.Members[pid];
        if (parents.IsFertile(at))
        {
            return state.With(pid, member with { At = at, Known = member.Known.RemoveRange(member.Known.Keys.Except(at.Live)) });
        }

        var written = parents.WrittenFrom(at, member.Slot!.Graph);
        state = state.With(pid, new Member(null, null, Nothing, parents.IsMortal(at)));
        return state with { Known = state.Known.RemoveRange(written), Spoiled = state.Spoiled.Union(written) };
    }
}
