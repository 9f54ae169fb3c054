namespace ZkMc.Language.Promela;

/// <summary>
/// Turns the body of a process into locations and transitions. As in SPIN, a jump is a step only as the first of an option.
/// </summary>
internal sealed class FlowBuilder
{
    private readonly Process process;
    private readonly Work work;
    private readonly Dictionary<string, List<(Scope Scope, Node Node)>> labels = [];
    private readonly List<Node> gotos = [];
    private readonly HashSet<string> watched;
    private readonly Dictionary<Node, Location> locations = [];
    private readonly List<Node> found = [];
    private int dSteps;
    private Word? acceptLabel;

    private FlowBuilder(Process process, Work work) =>
        (this.process, this.work, watched) = (process, work, [.. process.WatchedLabels.Select(label => label.Text)]);

    public static FlowGraph Build(Process process, Work work) => new FlowBuilder(process, work).Build();

    /// <summary>SPIN tries such an option last, but not one whose <c>else</c> stands in a block.</summary>
    private static bool IsElse(Stmt first) => first is Else || (first is Labelled labelled && IsElse(labelled.Body));

    private static void MarkLoopHeads(Location start)
    {
        var (seen, open, path) = (new HashSet<Location> { start }, new HashSet<Location> { start }, new Stack<(Location At, int Next)>());
        for (path.Push((start, 0)); path.TryPop(out var top);)
        {
            if (top.Next == top.At.Transitions.Count)
            {
                open.Remove(top.At);
                continue;
            }

            path.Push((top.At, top.Next + 1));
            if (top.At.Transitions[top.Next].Target is { } target)
            {
                target.Predecessors.Add(top.At);
                target.IsLoopHead |= open.Contains(target);
                if (seen.Add(target) && open.Add(target))
                {
                    path.Push((target, 0));
                }
            }
        }
    }

    private FlowGraph Build()
    {
        var first = Sequence(process.Body, null, new Context(false, 0, null));
        foreach (var node in gotos)
        {
            var jump = (Jump)node.Action!;
            node.Next = Labelled(jump.Label!, jump.Scope);
        }

        var start = LocationOf(Follow(first).Node);
        for (var i = 0; i < found.Count; i++)
        {
            AddTransitions(found[i], locations[found[i]]);
        }

        MarkLoopHeads(start);
        var places = process.WatchedLabels.DistinctBy(label => label.Text)
            .ToDictionary(label => label.Text, label => locations.GetValueOrDefault(Labelled(label, process.Scope)));
        var graph = new FlowGraph(process, found.ConvertAll(node => locations[node]), places) { AcceptLabel = acceptLabel };
        LiveLocals.Mark(graph, work);
        return graph;
    }

    /// <summary>An inline may bring its labels several times, so the nearest counts.</summary>
    private Node Labelled(Word label, Scope from)
    {
        var all = labels.GetValueOrDefault(label.Text) ?? throw label.Error(
            LanguageCodes.UnknownName, $"'{process.Name.Text}' has no label '{label.Text}'.{Spelling.Suggest(label.Text, labels.Keys)}");
        work.Spend(all.Count * (long)from.Outwards().Count());
        return from.Outwards().Select(scope => all.Find(entry => entry.Scope == scope).Node).FirstOrDefault(node => node is not null)
            ?? (all is [var only] ? only.Node : null)
            ?? throw label.Error(LanguageCodes.Redeclared, $"Several blocks have a label '{label.Text}'.");
    }

    private Node Sequence(List<Stmt> steps, Node? next, Context context) =>
        Enumerable.Reverse(steps).Aggregate(next, (after, step) => Entry(step, after, context))!;

    private Node Entry(Stmt step, Node? next, Context context)
    {
        var node = new Node(context);
        switch (step)
        {
            case Labelled labelled:
                return Label(labelled, Entry(labelled.Body, next, context), context);
            case Block { Kind: BlockKind.Plain } block:
                return Sequence(block.Body, next, context);
            case Block block:
                var dStep = context.DStep == 0 && block.Kind == BlockKind.DStep ? ++dSteps : context.DStep;
                node.Options.Add(Sequence(block.Body, next, context with { IsAtomic = true, DStep = dStep }));
                return node;
            case Branching branching:
                var inner = branching.IsLoop ? context with { Exit = next } : context;
                var options = branching.Options.OrderBy(option => IsElse(option[0])).ToList();
                node.Options.AddRange(options.Select(option => Sequence(option, branching.IsLoop ? node : next, inner)));
                return options is [.., [var rival, ..], [var last, ..]] && IsElse(rival)
                    ? throw last.At.Error(LanguageCodes.Syntax, "This is a second 'else' among the same options.")
                    : node;
            case Jump { Label: null }:
                next = context.Exit ?? throw step.At.Error(LanguageCodes.Syntax, "This 'break' stands in no loop.");
                break;
            case Jump:
                gotos.Add(node);
                break;
        }

        (node.Action, node.Next, node.IsPassed) = (step, next, step is Jump);
        return node;
    }

    private Node Label(Labelled labelled, Node entry, Context context)
    {
        var name = labelled.Label.Text;
        var node = labelled.Body is Block { Kind: BlockKind.Plain } ? new Node(context) { Options = { entry } } : entry;
        var all = labels[name] = labels.GetValueOrDefault(name) ?? [];
        work.Spend(all.Count);
        all.Add(all.Exists(other => other.Scope == labelled.Scope)
            ? throw labelled.Label.Error(LanguageCodes.Redeclared, $"There is another label '{name}'.")
            : (labelled.Scope, node));

        // SPIN lets a process rest at a jump whose label has a meaning.
        string[] meanings = ["accept", "end", "progress"];
        node.IsPassed &= !watched.Contains(name) && !Array.Exists(meanings, prefix => name.StartsWith(prefix, StringComparison.Ordinal));
        acceptLabel = name.StartsWith(meanings[0], StringComparison.Ordinal) ? labelled.Label : acceptLabel;
        return node;
    }

    /// <summary>Where jumps lead from a node, and whether they all stay inside atomic sequences.</summary>
    private (Node Node, bool IsAtomic) Follow(Node node)
    {
        var (isAtomic, passed) = (node.Context.IsAtomic, new HashSet<Node>());
        while (node.IsPassed && passed.Add(node))
        {
            work.Spend(1);
            node = node.Next!;
            isAtomic &= node.Context.IsAtomic;
        }

        return (node, isAtomic);
    }

    private Location LocationOf(Node node)
    {
        if (locations.TryAdd(node, new Location(found.Count + 1, node.Context.DStep != 0)))
        {
            found.Add(node);
        }

        return locations[node];
    }

    private void AddTransitions(Node node, Location from)
    {
        work.Spend(16 + (node.Action?.Parts().Count() ?? 0));
        node.Options.ForEach(option => AddTransitions(option, from));
        if (node.Action is { } action)
        {
            var (target, isAtomic) = node.Next is null ? (null, false) : Follow(node.Next);
            from.Transitions.Add(new Transition(
                action is Jump ? Guard.Skip(action.At) : action,
                target is null ? null : LocationOf(target),
                node.Context.IsAtomic && isAtomic,
                node.Context.DStep));
        }
    }

    /// <param name="IsAtomic">Whether it lies in an <c>atomic</c> or a <c>d_step</c>. The place before such a block does not.</param>
    /// <param name="DStep">The number of its <c>d_step</c>, or 0.</param>
    /// <param name="Exit">Where <c>break</c> leads.</param>
    private sealed record Context(bool IsAtomic, int DStep, Node? Exit);

    /// <summary>The place before a statement. It has an action, or else options.</summary>
    private sealed class Node(Context context)
    {
        public Context Context => context;

        public Stmt? Action { get; set; }

        public Node? Next { get; set; }

        /// <summary>Whether it is a jump, at which no process rests.</summary>
        public bool IsPassed { get; set; }

        public List<Node> Options { get; } = [];
    }
}
