using ZkMc.Logic;

namespace ZkMc.Search.Diagrams;

/// <summary>Finds a model's reachable states under one order, widening the windows as it needs. It can be stopped and run again.</summary>
internal sealed class Exploration(
    FiniteModel finite, VariableOrder order, List<(Condition Where, Assignment Forget)> dead, Allowance allowance)
{
    private StepSystem? system;

    public Forest Forest { get; } = new(order, allowance);

    public bool IsDone { get; private set; }

    /// <summary>It is made anew whenever a window grows.</summary>
    public StepSystem System => system ??= new StepSystem(finite, Forest, new Windows(order.Variables), dead);

    /// <summary>The same steps, but forgetting nothing. It is for when the exploration is done.</summary>
    public StepSystem Exact => field ??= dead.Count == 0 ? System : new StepSystem(finite, Forest, System.Windows, []);

    /// <summary>With any value for a variable where it is dead.</summary>
    public Node? Reached { get; private set; }

    /// <summary>For the automaton of one state that accepts nothing.</summary>
    public DiagramCertificate AsCertificate() =>
        new(System, Automaton.Reaching(Condition.False), [Reached is null ? null : new Ranked(0, Reached)]);

    /// <summary>A new exploration of the same model.</summary>
    public Exploration Under(VariableOrder other) => new(finite, other, dead, allowance);

    /// <summary>The variables that have one value in all the states reached.</summary>
    public HashSet<int> Constants() =>
    [
        .. Node.Under([Reached]).Where(node => !node.IsEnd).GroupBy(node => order.VariableAt(node.Level))
            .Where(level => !level.SelectMany(node => node.Arcs, (_, arc) => arc.Value).Distinct().Skip(1).Any())
            .Select(level => level.Key),
    ];

    public void Run()
    {
        Cover([Reached ??= System.Initial()]);
        while (!IsDone)
        {
            var used = System;
            Reached = used.Close(Reached, Condition.True);
            var wider = used.Windows.With(order, [Reached]);
            var isComplete = used.Relations.Remainders.WindowsUsed.All(v => used.Windows.HasAllOf(wider, v));
            Use(isComplete ? wider : used.Windows.With(order, [Reached], looksAhead: true));
            IsDone = isComplete;
        }
    }

    /// <summary>Makes the steps right for the states of these diagrams too.</summary>
    public void Cover(IEnumerable<Node?> roots) => Use(System.Windows.With(order, roots));

    private void Use(Windows windows) => system = windows == System.Windows ? System : new StepSystem(finite, Forest, windows, dead);
}
