using System.Collections.Immutable;
using System.Numerics;
using System.Xml.Linq;
using ZkMc.Logic;
using ZkMc.Reports;

namespace ZkMc.Cli.Tests.Reports;

[TestClass]
public sealed class TimingDiagramTests
{
    private static readonly ImmutableArray<Variable> Observed =
    [
        new("absent", VariableType.Bool), new("mode", VariableType.Enum(["Off", "<On>"])),
        new("press", VariableType.Bool) { IsInput = true },
    ];

    [TestMethod]
    public void Each_value_is_drawn_once_for_as_long_as_it_lasts()
    {
        var strip = XElement.Parse(Draw([[null, 0, 0], [null, 0, 0], [null, 0, 1], [null, 1, null], [null, 1, 0]]).Strips.Single());
        var texts = strip.Descendants().Where(shape => shape.Name.LocalName == "text").Select(text => text.Value);
        Assert.AreEqual("0 2 3 4 press mode Off <On>", string.Join(' ', texts));

        // The input is low, rises, is left out for a row, and is low again.
        var waves = strip.Descendants().Select(shape => (string)shape.Attribute("d"))
            .Where(path => path?.Contains('V') == true && path.Contains('H'));
        Assert.AreEqual("M48 42V42H80 M80 42V24H100 M140 42V42H160", string.Join(' ', waves));
    }

    [TestMethod]
    public void A_long_log_is_cut_and_says_so()
    {
        var diagram = Draw([.. Enumerable.Range(0, 5_000).Select(t => (ImmutableArray<BigInteger?>)[null, 0, t % 2])]);
        Assert.HasCount(40, diagram.Strips);
        Assert.Contains("The first 1,320 of 5,000 rows are drawn.", diagram.Legend);
    }

    private static TimingDiagram Draw(ImmutableArray<ImmutableArray<BigInteger?>> rows) =>
        new(new RunLog("log", "log.csv", RowKind.Steps, rows, []), Observed);
}
