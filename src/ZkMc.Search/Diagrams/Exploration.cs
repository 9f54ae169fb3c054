using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Diagrams;

/// <summary>
/// Finds a model's reachable states under one order. It can be stopped and run again. A variable with a wide type starts with a narrow
/// window, which grows until it holds every value reached, so a model is finite here if its states are, whatever its types say.
/// </summary>
internal sealed class Exploration(
    FiniteModel finite, VariableOrder order, List<(Condition Where, Assignment Forget)> dead, Allowance allowance)
{
    /// <summary>A type with no more values is its own window.</summary>
    private const int FewValues = 16;

    private readonly Forest forest = new(order, allowance);
    private StepSystem? system;
    private Node? reached;

    public VariableOrder Order => order;

    public bool IsDone { get; private set; }

    public Forest Forest => forest;

    /// <summary>It is made anew whenever a window grows.</summary>
    public StepSystem System => system ??= new StepSystem(finite, forest, FirstWindows(), dead);

    /// <summary>The same steps, but forgetting nothing.</summary>
    public StepSystem Exact => field ??= dead.Count == 0 ? System : new StepSystem(finite, forest, System.Windows, []);

    /// <summary>With any value for a variable where it is dead.</summary>
    public Node? Reached => reached;

    /// <summary>For the automaton of one state that accepts nothing.</summary>
    public DiagramCertificate AsCertificate() =>
        new(System, Automaton.Reaching(Condition.False), [reached is null ? null : new Ranked(0, reached)]);

    public void Run()
    {
        while (!IsDone)
        {
            var used = System;
            reached = used.Close(reached ?? used.Initial(), Condition.True);
            var windows = WindowsFor([reached]);
            var isComplete = used.Relations.Remainders.WindowsUsed.All(v => windows[v] == used.Windows[v]);
            Use(isComplete ? windows : [.. windows.Select((window, v) => Ahead(window, used.Windows[v], v))]);
            IsDone = isComplete;
        }
    }

    /// <summary>Makes the steps right for the states of these diagrams too.</summary>
    public void Cover(IEnumerable<Node?> roots) => Use(WindowsFor(roots));

    private void Use(ValueRange[] windows) =>
        system = windows.SequenceEqual(System.Windows) ? System : new StepSystem(finite, forest, windows, dead);

    private ValueRange[] FirstWindows()
    {
        var initial = finite.InitialBox();
        return [.. ValueRange.Box(finite.Model.Variables).Select((type, v) => type.Span < FewValues || initial is null ? type : initial[v])];
    }

    private ValueRange[] WindowsFor(IEnumerable<Node?> roots)
    {
        ValueRange[] windows = [.. System.Windows];
        foreach (var node in Node.Under(roots).Where(node => !node.IsEnd))
        {
            var v = order.VariableAt(node.Level);
            windows[v] = windows[v].Hull(new ValueRange(node.Arcs[0].Value, node.Arcs[^1].Value));
        }

        return windows;
    }

    /// <summary>A window that has grown grows by a quarter more, so that a counter does not cost a round for each of its values.</summary>
    private ValueRange Ahead(ValueRange window, ValueRange before, int variable)
    {
        var more = window.Span / 4;
        return new ValueRange(window.Low - (window.Low < before.Low ? more : 0), window.High + (window.High > before.High ? more : 0))
            .Meet(ValueRange.Of(finite.Model.Variables[variable].Type));
    }
}
