using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Lints;

/// <summary>Answers the lints' questions about a model's runs. Its work is counted and shared, however many questions there are.</summary>
internal sealed class RunSearch(Model model, CancellationToken cancellation)
{
    public const long GlanceEffort = 40_000;

    private const long LookEffort = 400_000;
    private const long ProofWork = 4_000_000;
    private const int MostGlances = 200;
    private const int MostLooks = 4;
    private const int MostProofs = 4;

    private static readonly CounterexampleResult Spent = new CounterexampleResult.Unknown("The allowance is spent.");

    private int glancesLeft = MostGlances;
    private int looksLeft = MostLooks;
    private int proofsLeft = MostProofs;

    public Model Model => model;

    public bool IsSpent => glancesLeft <= 0;

    public Overapproximation Bounds => field ??= new Overapproximation(model, cancellation);

    private LinearSystem System => field ??= SystemCompiler.Compile(model, cancellation);

    /// <summary>The property that the automaton's runs break.</summary>
    public static Property Accepting(Automaton automaton, bool countsPrefixes = false) =>
        new("lint", null, "", automaton, null, [], countsPrefixes);

    /// <summary>Words for the moment at which a trace's prefix ends, in a message that stands at <see cref="PlaceOf"/>.</summary>
    public static string When(Trace trace) => trace.LastCommand switch
    {
        null => "in an initial state",
        { IsIdle: true } => "after a step in which only the inputs move",
        _ => "after this command",
    };

    /// <summary>The state at the end of the prefix. It is secret, so it must stay out of a message's first line.</summary>
    public static string LastState(Trace trace) => Variable.Show(trace.Variables, trace.EndOfPrefix());

    public SourceSpan PlaceOf(Trace trace) => trace.LastCommand?.At ?? model.InitPlace;

    public CounterexampleResult Glance(Property property) => Glance(model, property);

    /// <summary>A run that breaks the property, if one turns up.</summary>
    public Trace? Find(Property property, DeadlockMode deadlock)
    {
        var subject = model with { Deadlock = deadlock };
        var result = Glance(subject, property);
        if (result is CounterexampleResult.Unknown && !IsSpent && !Bounds.Excludes(property.Automaton))
        {
            result = Look(subject, property);
        }

        return (result as CounterexampleResult.Violated)?.Trace;
    }

    /// <summary>True only if the property surely holds: by its states, by a box around them, or by a checked certificate.</summary>
    public bool Proves(Property property) => Glance(property) switch
    {
        CounterexampleResult.Unknown =>
            !IsSpent && (Bounds.Excludes(property.Automaton) || Certifies(property) || Look(model, property) is CounterexampleResult.Holds),
        var result => result is CounterexampleResult.Holds,
    };

    private CounterexampleResult Glance(Model subject, Property property) =>
        glancesLeft-- > 0 ? CounterexampleSearch.FindBriefly(subject, property, GlanceEffort, cancellation) : Spent;

    private CounterexampleResult Look(Model subject, Property property) =>
        looksLeft-- > 0 ? CounterexampleSearch.FindBriefly(subject, property, LookEffort, cancellation) : Spent;

    private bool Certifies(Property property)
    {
        try
        {
            return proofsLeft-- > 0
                && CertificateSearch.Certifies(System, PropertyCompiler.Compile(property, model.Variables), ProofWork, cancellation);
        }
        catch (InputException)
        {
            // What is not linear, or is past a limit, will be so for the next question too.
            proofsLeft = 0;
            return false;
        }
    }
}
