using ZkMc.Logic;
using ZkMc.Search.Certificates;

namespace ZkMc.Search.Tests.Certificates;

[TestClass]
public sealed class DisclosureTests
{
    private static string Timer(string limit) => $"""
        const limit = {limit}
        type clock: 0..limit
        type noise: 0..limit
        init: !done && clock == 0
        [tick] !done && clock < limit -> clock = clock + 1; noise = any
        [ring] !done && clock == limit -> done = true
        """;

    [TestMethod]
    public void A_secret_time_limit_is_rounded_so_that_nearby_limits_give_the_same_certificate()
    {
        var (first, second) = (
            Searched.From(Searched.Terminates, Timer("600000001")), Searched.From(Searched.Terminates, Timer("987654321")));
        var text = first.Write(first.Certify());

        Assert.AreEqual(text, second.Write(second.Certify()));
        Assert.Contains("clock <= 1073741824", text);
        Assert.IsEmpty(first.Disclose().Warnings);
    }

    [TestMethod]
    [DataRow("1024")]
    [DataRow("1023")]
    [DataRow("1026")]
    [DataRow("5")]
    public void A_limit_at_or_beside_a_power_of_two_is_rounded_past_it(string limit) =>
        Assert.IsEmpty(Searched.From(Searched.Terminates, Timer(limit)).Disclose().Warnings);

    [TestMethod]
    public void A_hidden_variable_that_the_argument_does_not_need_stays_out()
    {
        var disclosure = Searched.From(Searched.Terminates, Timer("1000")).Disclose();

        Assert.AreEqual("clock", disclosure.HiddenVariables.Single());
        Assert.AreEqual(
            $"{disclosure.FiniteCases + disclosure.InfiniteCases} cases, which mention the hidden variable clock", disclosure.Summary);
    }

    [TestMethod]
    public void A_margin_that_only_has_to_be_positive_does_not_show_its_size()
    {
        var project = Searched.From("observe:\n  bitten: bool\nproperties:\n  p: G !bitten\n", """
            type counter: 0..900000
            type work: 0..200000
            init: !bitten && counter == 900000 && work == 0
            [work] work > 0 && counter > 0 -> work = work - 1; counter = counter - 1
            [kick] work == 0 -> counter = 900000; work = any
            [bite] counter == 0 -> bitten = true
            """);
        var rows = project.Certify().Certificate.States.SelectMany(state => state.Finite).SelectMany(c => c.Region.Forms);

        Assert.AreEqual(1, rows.Max(row => BigInteger.Abs(row.Constant)));
    }

    [TestMethod]
    public void A_secret_that_the_argument_cannot_do_without_is_reported_where_it_is_declared()
    {
        var warning = Searched.FromFile(Searched.OwnModel("ring-buffer")).Disclose().Warnings.Single();

        Assert.AreEqual((CertificateCodes.SecretInCertificate, 2), (warning.Code, warning.At.Line));
        Assert.Contains("'size' = 1000000", warning.Message);
    }

    [TestMethod]
    [DataRow("const limit = 40", "n <= 39 -> 0", 1)]
    [DataRow("const limit = 40", "true -> 41", 1)]
    [DataRow("const limit = 40", "n >= 0 -> 40 * n", 1)]
    [DataRow("const limit = 40", "n <= 42 -> 0", 0)]
    [DataRow("const limit = 2", "n <= 2 -> 2", 0)]
    [DataRow("const limit = 9", "shown <= 9 -> 0", 0)]
    [DataRow("const a = 0 const b = 1 const c = 2 const d = 3", "n == 3 -> 0", 0)]
    [DataRow("const b = 1 const c = 2 const d = 3", "n == 3 -> 0", 1)]
    public void Only_numbers_that_tell_something_are_warned_of(string constants, string line, int warnings)
    {
        var loaded = Language.Loader.FromText(
            "observe:\n  shown: 0..9\nproperties:\n  p: { ltl: F shown == 0, certificate: p.rank }\n",
            $"{constants}\ntype n: int\ninit: shown == 0",
            ("p.rank", $"rank(q0): [] {line}"));
        var certificate = CertificateExpander.Expand(loaded.Certificates["p"], loaded.Model.Variables);

        Assert.HasCount(warnings, Disclosure.Of(certificate, loaded.Model, loaded.Statement.Properties[0]).Warnings);
    }

    [TestMethod]
    [DataRow("const salt = 48271", "3 * salt")]
    [DataRow("const a = 48271 const b = 1200", "a + b")]
    [DataRow("const a = 7 const b = 13", "a * b")]
    [DataRow("", "77777")]
    [DataRow("", "-77777")]
    [DataRow("", "65536")]
    public void A_found_certificate_that_needs_a_number_of_the_model_gets_a_warning_whose_first_line_hides_it(string constants, string key)
    {
        var project = Searched.From("observe: { x: 0..9, y: 0..9, phase: 0..2 }\nproperties:\n  p: G (phase == 2 -> y == x)\n", $"""
            {constants} type h: int
            init: phase == 0 && y == 0 && h == 0 && x >= 0
            [] phase == 0 -> h = x + ({key}); phase = 1
            [] phase == 1 -> y = h - ({key}); phase = 2
            """);
        var warning = project.Disclose().Warnings.Single();

        Assert.AreEqual((CertificateCodes.SecretInCertificate, 3), (warning.Code, warning.At.Line));
        Assert.StartsWith("The certificate of 'p' is public, and may give away a number that the model has here.\n", warning.Message);
    }

    [TestMethod]
    [DataRow("n < 7001", "n <= 7000 -> 0", true, DisplayName = "a neighbour")]
    [DataRow("n < 7001", "n >= -7001 -> 0", true, DisplayName = "a negation")]
    [DataRow("n < 7001", "n >= 0 -> 7001 * n", true, DisplayName = "a factor")]
    [DataRow("n < 7001", "n <= 35005 -> 0", true, DisplayName = "a multiple")]
    [DataRow("n < 7001 && m < 403", "n + m <= 7404 -> 0", true, DisplayName = "a sum")]
    [DataRow("n < 7001 && m < 403", "true -> 7001 * 403", true, DisplayName = "a product")]
    [DataRow("n < 7001", "n <= 7001 + cap -> 0", true, DisplayName = "a sum with a public number")]
    [DataRow("6 * n + m < 42006", "6 * n <= 42006 -> 0", true, DisplayName = "divided by normalising")]
    [DataRow("n < 7001", "n <= 10000 -> 0", false, DisplayName = "a loose bound")]
    [DataRow("n < cap", "n <= cap - 1 -> cap - n", false, DisplayName = "a constant of the spec")]
    [DataRow("n < cap && m < 7001", "n <= 2 * cap -> 0", false, DisplayName = "a multiple of a constant of the spec")]
    [DataRow("n < cap * cap", "n <= cap * cap -> 0", false, DisplayName = "a product of constants of the spec")]
    [DataRow("n < 900", "n <= 900 -> 0", false, DisplayName = "an observed type")]
    [DataRow("n < 555", "n <= 555 -> 0", false, DisplayName = "a number in another property")]
    [DataRow("n < same", "n <= same -> 0", false, DisplayName = "a constant that repeats the spec")]
    [DataRow("n < 12", "n <= 12 -> 0", false, DisplayName = "a small literal")]
    public void A_written_certificate_is_compared_with_the_compiled_model_and_the_spec(string guard, string line, bool tells)
    {
        var loaded = Language.Loader.FromText(
            "constants: { cap: 250 }\nobserve: { shown: 0..900 }\n"
            + "properties:\n  p: { ltl: F shown == 0, certificate: p.rank }\n  q: G shown != 555\n",
            $"const same = cap\ntype n: int type m: int\ninit: shown == 0\n[] {guard} -> n = n + 1",
            ("p.rank", $"rank(q0): [] {line}"));
        var certificate = CertificateExpander.Expand(loaded.Certificates["p"], loaded.Model.Variables);
        var warnings = Disclosure.Of(certificate, loaded.Model, loaded.Statement.Properties[0], loaded.Statement).Warnings;

        CollectionAssert.AreEqual(tells ? new[] { 4 } : [], warnings.Select(warning => warning.At.Line).ToArray());
    }

    [TestMethod]
    [DataRow(1024)]
    [DataRow(255)]
    public void A_round_literal_is_rounded_past_like_a_constant(int limit)
    {
        var project = Searched.From(Searched.Terminates, Timer("0").Replace("const limit = 0", "").Replace("limit", $"{limit}"));

        Assert.DoesNotContain($"{limit}", project.Write(project.Certify()));
        Assert.IsEmpty(project.Disclose().Warnings);
    }

    [TestMethod]
    public void Rounding_goes_upward_settles_at_once_and_never_lands_on_a_secret()
    {
        var secrets = new Secrets([.. new[] { 7, 64, 129, 300 }.Select(value => new SecretConstant("c", value, new SourceSpan("m.gc")))]);
        for (var number = -1100; number <= 1100; number++)
        {
            var rounded = secrets.RoundLimit(number);
            Assert.IsTrue(rounded >= number && rounded == secrets.RoundLimit(rounded), $"{number} became {rounded}");
            Assert.IsFalse(secrets.Reveals(rounded) || secrets.Reveals(rounded + 1), $"{number} became {rounded}");
        }
    }
}
