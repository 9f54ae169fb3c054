using ZkMc.Language;
using ZkMc.Language.Promela;
using ZkMc.Logic;
using ZkMc.Pipeline;

namespace ZkMc.Cli.Tests;

/// <summary>We read Promela as SPIN does. The benchmarks <c>promela-examples</c> and <c>random-promela</c> try far more models.</summary>
[TestClass]
public sealed class PromelaAgreementTests
{
    private const string Declarations = """
        byte x, y;
        typedef Pair { byte first = 1; byte second };
        inline add(n) { byte sum; sum = sum + n * 2; y = sum }
        active proctype P() {
            byte early = x + 1;
            do
            :: x < 3 -> x++; byte late = x; Pair pair; pair.first++; pair.second++; y = early + late + 10 * pair.first + pair.second
            :: x == 2 -> add(1 + 2); x++
            :: else -> break
            od;
            select (x : 4 .. 6);
            select (y : 1 .. x)
        }
        active proctype Q() { x = 1 }
        #define seen0 x /* 0..255 */
        #define seen1 y /* 0..255 */
        """;

    private const string Messages = """
        typedef Flags { byte tag; bit flag[2] };
        chan names = [1] of { chan };
        chan sorted = [3] of { byte, short };
        chan flags = [1] of { Flags };
        chan lone = [1] of { bit };
        int x, y;
        proctype Q() { chan reply; names ? reply; reply !! 257, -1; x = _pid }
        init {
            Flags sent;
            sent.flag[1] = 3; flags ! sent; flags ? _, x, y;
            lone ! 2; lone ? x;
            names ! sorted; sorted ! 2, 40000; y = run Q(); sorted !! 2, 0;
            do :: sorted ? x, y :: sorted ?? <2, x> od
        }
        #define seen0 x /* int */
        #define seen1 y /* int */
        """;

    private const string Handshakes = """
        chan c = [0] of { byte };
        byte x, y;
        active proctype P() { do :: atomic { x = 1; if :: c ! 1 -> x = 2 :: else -> x = 3 fi; x = 0 } od }
        active proctype Q() { do :: atomic { c ? y; y = 2; held: x == 0; y = 0 } :: y = 4 od }
        #define seen0 x /* 0..255 */
        #define seen1 y /* 0..255 */
        #define seen2 (Q@held) /* 0..1 */
        ltl served { [] <> (y != 4) }
        ltl moves { <> (y != 0) }
        """;

    [TestMethod]
    public void Most_of_SPINs_examples_load_and_the_rest_are_refused_by_a_construct()
    {
        RequireExamples();

        // SPIN does not take this one either.
        var files = SpinExamples.Names.Where(name => Path.GetFileName(name) != "patterns.pml").Select(SpinExamples.PathOf).ToList();
        var refusals = files.Select(file => Loader.LoadProject(file, new LoadOptions { TakesBareModel = true }))
            .SelectMany(loaded => loaded.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error).Take(1)).ToList();
        Assert.IsTrue(refusals.TrueForAll(SpinExamples.NamesConstruct), string.Join('\n', refusals));
        Assert.IsLessThanOrEqualTo(15 * files.Count, 100 * refusals.Count, string.Join('\n', refusals));
    }

    [TestMethod]
    [DataRow("peterson.pml", 1)]
    [DataRow("Exercises/ex_3c.pml", 0)]
    [DataRow("LTL/diskhead.pml", 3)]
    public void Verdicts_on_an_example_are_SPINs(string name, int holding)
    {
        RequireExamples();
        var comparison = SpinComparison.AsUsual(SpinExamples.PathOf(name), SpinExamples.Limits, new Settings());
        AssertAgreed(comparison, name);
        Assert.AreEqual(holding, comparison.Answers.Count(answer => answer.Spin));
    }

    [TestMethod]
    public void Verdicts_and_valuations_of_random_programs_are_SPINs()
    {
        var answers = new List<Verdicts>();
        foreach (var program in Enumerable.Range(2, 10).Select(seed => new RandomPromela(seed).ToString()))
        {
            var comparison = Compare(program);
            Assert.IsFalse(comparison.Problems.Any(), $"{string.Join('\n', comparison.Problems)}\n{program}");
            answers.AddRange(comparison.Answers);
        }

        // Each of the three kinds of question gets both verdicts.
        Assert.HasCount(6, answers.Select(answer => (answer.IsAssertions, answer.IsFair, answer.Spin)).ToHashSet());
    }

    [TestMethod]
    [DataRow(Declarations, DisplayName = nameof(Declarations))]
    [DataRow(Messages, DisplayName = nameof(Messages))]
    [DataRow(Handshakes, DisplayName = nameof(Handshakes))]
    public void What_random_programs_lack_means_what_it_does_to_SPIN(string program)
    {
        var comparison = Compare(program);
        AssertAgreed(comparison, program);
        Assert.IsGreaterThan(3, comparison.Valuations);
    }

    /// <summary>It shows too that a comparison can fail.</summary>
    [TestMethod]
    public void Where_a_claim_changes_SPINs_timeout_we_differ_and_warn()
    {
        const string Program = """
            byte x;
            active proctype P() { atomic { timeout; x = 1; timeout; x = 2 } }
            #define seen0 x /* 0..255 */
            ltl skips { [] (x != 1) }
            """;
        var comparison = Compare(Program);
        Assert.Contains("skips: SPIN says holds, and we say violated", comparison.Problems);
        Assert.Contains("valuations: only we reach 1", comparison.Problems);

        var options = new LoadOptions { TakesBareModel = true, Reader = new MemoryReader().Add("m.pml", Program) };
        Assert.Contains(PromelaCodes.Difference, Loader.LoadProject("m.pml", options).Diagnostics.Select(diagnostic => diagnostic.Code));
    }

    private static void RequireExamples()
    {
        Prerequisite.Tool("SPIN with gcc", Spin.IsInstalled);
        if (!SpinExamples.AreInstalled)
        {
            // A slim image installs packages without their documents.
            Assert.Inconclusive($"SPIN's examples are not at {SpinExamples.Folder}.");
        }
    }

    private static SpinComparison Compare(string program)
    {
        Prerequisite.Tool("SPIN with gcc", Spin.IsInstalled);
        return SpinComparison.Unreduced(program);
    }

    private static void AssertAgreed(SpinComparison comparison, string subject)
    {
        Assert.IsFalse(comparison.Problems.Any(), $"{string.Join('\n', comparison.Problems)}\n{subject}");
        Assert.IsTrue(comparison.IsFinished, comparison.Rejection);
    }
}
