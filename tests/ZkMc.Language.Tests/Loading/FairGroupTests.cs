namespace ZkMc.Language.Tests;

[TestClass]
public sealed class FairGroupTests
{
    private const string Variables = "type x: 0..3 type a[2]: 0..3 type k: 0..1\n";

    [TestMethod]
    [DataRow("[] true -> skip fair { [] x == 0 -> x = 1 [] x == 1 -> x = 2 } [] true -> skip", "|0|0|")]
    [DataRow("for i in 0..2 { fair { [] x == i -> skip } }", "0|1|2")]
    [DataRow("fair { for i in 0..2 { [] x == i -> skip } }", "0|0|0")]
    [DataRow("fair { fair { [] true -> skip } [] true -> skip fair { [] true -> skip } }", "0 1|0|0 2")]
    [DataRow("fair { } fair { const none = 0 for i in 1..none { [] true -> skip } } fair { [] true -> skip }", "0")]
    [DataRow("fair { [] true -> a[k] = 1 } fair { [] false -> skip }", "0|0|1")]
    [DataRow("[] true -> x = 1; fair { [] true -> x = any fair { [] true -> x = 2; } }", "|0|0 1")]
    [DataRow("const fair = 1 for i in 0..fair { [fair] x == fair -> x = any fair..2 }", "|")]
    [DataRow("type fair: bool [] fair -> x = 1; fair = false fair\n{ [] fair -> skip }", "|0")]
    public void Commands_get_the_numbers_of_the_groups_around_them(string model, string groups) => Assert.AreEqual(
        groups, string.Join('|', Load.Model(Variables + model).Clean().Model.Commands.Select(command => string.Join(' ', command.Groups))));

    [TestMethod]
    public void The_stuttering_step_is_in_no_group() => Assert.IsEmpty(
        Loader.FromText("inputs: { go: bool }\nproperties: { p: G true }", "fair { [] go -> skip }").Clean().Model.Idle.Groups);

    [TestMethod]
    [DataRow("fair { init: x == 0 }", LanguageCodes.Misplaced, "init")]
    [DataRow("fair { for i in 0..1 { type y: bool } }", LanguageCodes.Misplaced, "y")]
    [DataRow("fair { [] true -> skip", LanguageCodes.Syntax, "{")]
    [DataRow("fair [] true -> skip", LanguageCodes.Syntax, "fair")]
    [DataRow("fair { define d = 1 } [] x == d -> skip", LanguageCodes.UnknownName, "d")]
    [DataRow("for i in 0..256 { fair { [] true -> skip } }", LanguageCodes.PastLimit, "fair")]
    public void A_bad_group_is_an_error_at_its_place(string model, int code, string place)
    {
        var result = Load.Model(Variables + model);
        Assert.AreEqual(place, result.Underlined(result.Only(code)));
    }

    [TestMethod]
    public void A_deterministic_model_has_no_group()
    {
        var result = Loader.FromText("deterministic: true\nproperties: { p: G true }", "fair { [] true -> skip [] false -> skip }");
        Assert.AreEqual("fair", result.Underlined(result.Only(LanguageCodes.ForbiddenChoice, "'deterministic: true'")));
    }
}
