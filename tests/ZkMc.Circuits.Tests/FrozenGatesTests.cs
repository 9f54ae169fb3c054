using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using ZkMc.Language;

namespace ZkMc.Circuits.Tests;

/// <summary>
/// A pinned commitment holds a machine's gates, and a stored proof the digest of its frame's. A change that fails these tests breaks
/// those files, whether it is in the compiler or in the loader. Undo it, or give the compiler a new version.
/// </summary>
[TestClass]
public sealed class FrozenGatesTests
{
    private const string Spec = """
        observe: { level: -3..12, mode: [Off, Low, High], total: int, wish: 0..2 }
        properties:
          settles: G (mode == High -> F level <= 0)
          parity: (total % 2 == 0 || level * wish > 3) U (level / 4 != 1 && X min(total, level) < 2)
        """;

    private const string Model = """
        type slot[5]: 0..3
        type head: 0..5
        type step: -2..2
        type busy: bool
        define load = (sum i in 0..4: slot[i]) + (sum i in 0..4: (slot[i] > i ? 1 : 0))
        init: wish == wish
        init: mode == Off && total == 0 && !busy && head <= 0 && level + step == 4 && (all i in 1..4: slot[i] == 0)
        [put] mode != Off && slot[head] == 0 -> slot[head] = any; head = (head + 1) % 5
        [mix] busy || load > 6 -> level = max(-3, level / step); total = total + level * step - level % step; busy = false
        [ask] (exists i in 0..4: slot[i] == wish) -> mode = any; step = any -wish..head - 3; total = any
        for k in 0..19 { [set] total / -3 == k -> level = k % 13; busy = total < k }
        """;

    [TestMethod]
    [DataRow("")]
    [DataRow("tr-TR")]
    public void A_machine_with_every_construct_keeps_its_gates(string culture)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
        try
        {
            Assert.AreEqual("33a2630475cac4d889edb75d40eb3e07", Digest(Machine(Model, isDeterministic: false)));
            var exact = Model.Replace("any -wish..", "").Replace("any", "wish");
            Assert.AreEqual("da3708cd810e447e4be44632466670e5", Digest(Machine(exact, isDeterministic: true)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [TestMethod]
    public void Random_machines_keep_their_gates() => Assert.AreEqual(
        "d11c44a1e0cd48df65fbd7ae96b69857",
        Digest([.. Enumerable.Range(0, ReferenceModel.PinnedSeeds).Select(s => Compiled.Of(s)?.Machine.Machine.Block).OfType<Block>()]));

    [TestMethod]
    [DataRow(false, "33197b06714da0aa25ac537c2ed587d0")]
    [DataRow(true, "7e4871a7833e159ceaaf43a150d8f80d")]
    public void A_frame_keeps_its_gates(bool withSome, string digest)
    {
        var statement = Loader.FromText(Spec, Model).Statement;
        var claims = new Claims([.. statement.Properties.Select(p => new AutomatonClaim(p.Automaton, withSome && p.Name == "settles"))]);
        var ports = new MachinePorts(WithInput(statement.Observed), Hidden: 16, Choices: 8);
        Assert.AreEqual(digest, Digest(Frame.Build(claims, new Wiring(ports, Rank: 4)).Block));
    }

    private static ImmutableArray<Variable> WithInput(ImmutableArray<Variable> variables) =>
        [.. variables.Select(v => v with { IsInput = v.Name == "wish" })];

    private static Block Machine(string text, bool isDeterministic)
    {
        var model = Loader.FromText(Spec, text).Model;
        var least = model.Variables.Select(v => (BigInteger)(v.Name is "level" or "step" ? 2 : 0));
        var options = new MachineOptions([.. least], isDeterministic, LeastHidden: 16, LeastChoices: 8);
        return MachineCompiler.Compile(model with { Variables = WithInput(model.Variables) }, options).Machine.Block;
    }

    private static string Digest(params Block[] blocks)
    {
        var text = new StringBuilder();
        foreach (var block in blocks)
        {
            text.Append(CultureInfo.InvariantCulture, $"{block.Inputs} {block.Outputs}\n");
            foreach (var (kind, form, literals, divisor) in block.Gates)
            {
                text.Append(CultureInfo.InvariantCulture, $"{kind} {form} {divisor} {string.Join(' ', literals.Select(l => l.Code))}\n");
            }
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())))[..32];
    }
}
