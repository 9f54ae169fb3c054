using System.Text;

namespace ZkMc.Language.Tests;

[TestClass]
public sealed class CsvLogTests
{
    private const string Plain = "go,light,n\ntrue,Green,1\nfalse,Grün,-20\n";
    private const string Expected = "go=1 light=0 n=1; go=0 light=1 n=-20";

    [TestMethod]
    [DataRow(Plain, "")]
    [DataRow("\uFEFFgo,light,n\r\ntrue,Green,1\r\nfalse,Grün,-20", "")]
    [DataRow("go,light,n\rtrue,Green,1\rfalse,Gru\u0308n,\u221220\r", "")]
    [DataRow("N;GO;Light\n1;WAHR;green\n-20,0;FALSCH;GRÜN\n", "")]
    [DataRow("go\tlight\tn\t\nY\t0\t+1\t\nN\t1\t-20\n\t\t\n", "")]
    [DataRow("\n \"go\" , light ,\"n\"\n\n\" true\", Green ,1\n# a remark\n  \nfalse,\"Grün\",\"-20\"\n\n", "")]
    [DataRow("# go,light,n\n1,0,1.000000000000000000e+00\n0,1,-2.000000000000000000e+01\n", "")]
    [DataRow("sep=;\nA 5\" panel, day 2\n\ngo;light;n\ntrue;Green;1\nfalse;Grün;-20\n", "Info 1")]
    [DataRow("light\ngo,pin 4\n,,\n" + Plain, "Info 1")]
    [DataRow(",go,light,n,note\n0,true,Green,1,\"a, \"\"b\"\"\nc\"\n1,false,Grün,-20,say \"hi\"\n", "Info 1")]
    [DataRow("\"time\n(s)\",go,light,n,n [raw]\n#1,true,Green,1,a\n#2,false,Grün,-20,b\n", "Info 1")]
    [DataRow("go,light,n\ntrue,Green,1\n,,\nfalse,Grün,-20\n", "Warning 3")]
    public void A_log_as_people_save_it_has_the_same_values(string text, string remarks)
    {
        var loaded = Log.Read("a.csv", text);
        Assert.AreEqual((Expected, remarks), (loaded.Values(), loaded.Remarks()), loaded.ToString());
    }

    [TestMethod]
    public void Each_Unicode_encoding_is_read_with_or_without_its_mark()
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 })
        {
            Assert.AreEqual(Expected, Log.Read("a.txt", encoding.GetBytes(Plain)).Values());
            Assert.AreEqual(Expected, Log.Read("a.txt", encoding.GetBytes('\uFEFF' + Plain)).Values());
        }
    }

    [TestMethod]
    public void A_legacy_code_page_may_only_touch_what_is_left_out()
    {
        static LoadResult Read(string text) => Log.Read("a.csv", Encoding.Latin1.GetBytes(text));
        Assert.AreEqual("n=1", Read("Prüfung\nn,note\n1,café").Values());
        Read(Plain).Refused(LogCodes.BadValue, 3, "UTF-8");
        Read("n,größe\n1,1").Refused(LogCodes.BadColumn, 1, "UTF-8");
    }

    [TestMethod]
    [DataRow("010", "10")]
    [DataRow("-0x1F", "-31")]
    [DataRow("0xFF", "255")]
    [DataRow("0b101", "5")]
    [DataRow("12.00", "12")]
    [DataRow("0.000", "0")]
    [DataRow("1234.000", "1234")]
    [DataRow("1.25E+2", "125")]
    [DataRow("120e-1", "12")]
    [DataRow("1\u00A0000", "1000")]
    [DataRow("1_000", "1000")]
    [DataRow("1.000.000", "1000000")]
    [DataRow("1,000.00", "1000")]
    [DataRow("-123456789012345678901234567890", "-123456789012345678901234567890")]
    public void Numbers_are_read_exactly(string cell, string value) =>
        Assert.AreEqual($"n={value}", Log.Read("a.csv", $"n;go\n{cell};").Values());

    [TestMethod]
    [DataRow("n", "1,000", "thousands")]
    [DataRow("n", "1.000", "thousands")]
    [DataRow("n", "1.5", "whole number")]
    [DataRow("n", "5e-1", "whole number")]
    [DataRow("n", "1.000.0", "whole number")]
    [DataRow("n", "1 00", "whole number")]
    [DataRow("n", "0x", "whole number")]
    [DataRow("n", "--1", "whole number")]
    [DataRow("n", "true", "whole number")]
    [DataRow("n", "1.23E+11", "rounded")]
    [DataRow("n", "1.234567890123456768e+18", "rounded")]
    [DataRow("n", "NaN", "write '?'")]
    [DataRow("slot[0]", "6", "outside its type, -5..5")]
    [DataRow("light", "4", "outside its type")]
    [DataRow("light", "red", "'Red', 'RED'")]
    [DataRow("light", "Gren", "Did you mean 'Green'")]
    [DataRow("xy", "-1", "outside its type")]
    [DataRow("xy", "high", "neither true nor false")]
    public void A_doubtful_value_is_refused(string column, string cell, string cause) =>
        Log.Read("a.csv", $"{column};go\n?;1\n{cell};1").Refused(LogCodes.BadValue, 3, cause);

    [TestMethod]
    [DataRow("", LogCodes.Empty, 0, "empty")]
    [DataRow("go,n\n,\n", LogCodes.Empty, 0, "no rows")]
    [DataRow("time,speed\n1,2", LogCodes.Empty, 0, "'go'")]
    [DataRow("n,go,N\n1,1,1", LogCodes.BadColumn, 1, "Columns 1 and 3")]
    [DataRow("n,Xy\n1,1", LogCodes.BadColumn, 1, "'XY', 'xy'")]
    [DataRow("slot[1],slot[2]\n1,1", LogCodes.BadColumn, 1, "'slot[0]' to 'slot[1]'")]
    [DataRow("n,slot\n1,1", LogCodes.BadColumn, 1, "not an element")]
    [DataRow("n[0]\n1", LogCodes.BadColumn, 1, "not an array")]
    [DataRow("n,go,note\n1,1,a\n1,1\n", LogCodes.Malformed, 3, "2 cells")]
    [DataRow("n\n1\n1,000\n", LogCodes.Malformed, 3, "thousands")]
    [DataRow("n,go\n1,1\nn,go\n1,1", LogCodes.Malformed, 3, "second header")]
    [DataRow("n\n1\nn,go\n1,1", LogCodes.Malformed, 3, "second header")]
    [DataRow("n,go\nx,1\nn,go\n1,1", LogCodes.BadValue, 2, "'x'")]
    [DataRow("1,1\nn,go\n2,1", LogCodes.Malformed, 1, "above the header")]
    [DataRow("n,note\n1,5\" pipe\n2,6\" pipe\n3,a", LogCodes.Malformed, 2, "quote")]
    [DataRow("n,note\n1,a\n2,\"open\n3,a", LogCodes.Malformed, 3, "quote")]
    [DataRow("t,n\n1,1\n#2,2\n", LogCodes.Malformed, 3, "comments")]
    [DataRow("n,note\n1,\"a\r\nb\"\r\n\r\nx,c", LogCodes.BadValue, 5, "'x'")]
    public void A_doubtful_layout_is_refused(string text, int code, int line, string cause) =>
        Log.Read("a.csv", text).Refused(code, line, cause);

    [TestMethod]
    public void A_step_with_no_known_value_is_told_from_an_empty_row()
    {
        var loaded = Log.Read("a.csv", "t,n\n1,1\n,?\n,\n4,\n5,5");
        Assert.AreEqual(("n=1; ; ; n=5", "Info 1, Warning 4, Warning 5"), (loaded.Values(), loaded.Remarks()));
        CollectionAssert.AreEqual((int[])[2, 3, 5, 6], loaded.Statement.Runs[0].Lines);
    }

    [TestMethod]
    public void The_exact_spelling_picks_among_names_that_differ_in_case() =>
        Assert.AreEqual("XY=0 light=3 link[1][0]=1 xy=1", Log.Read("a.csv", "xy,XY,light,LINK[ 1 ] [0]\n1,0,RED,on").Clean().Values());

    [TestMethod]
    [DataRow("ligth", "light")]
    [DataRow("slot_1", "slot[1]")]
    [DataRow("n (km/h)", "n")]
    public void A_column_that_resembles_a_variable_without_one_gets_a_warning(string column, string meant) => Assert.Contains(
        $"Did you mean '{meant}'", Log.Read("a.csv", $"go,{column}\n1,1").Diagnostics.Single(d => d.Code == LogCodes.Doubtful).Message);

    [TestMethod]
    public void Equal_rows_share_one_array()
    {
        var rows = Log.Read("a.csv", "n,go\n1,1\n2,1\n01,true\n1,").Statement.Runs[0].Rows;
        Assert.AreEqual((true, false, false), (rows[0] == rows[2], rows[0] == rows[1], rows[0] == rows[3]));
    }
}
