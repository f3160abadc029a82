using System.Text;

namespace TransducerGen.Cli.Tests;

public sealed class RunTests : IDisposable
{
    private const string Rows = "é,b,c\r\n\"x,1\",y,ü\r\n";
    private const string Columns = "c,é\r\nü,\"x,1\"\r\n";

    private static readonly string CsvColumns = Sandbox.Example("CsvColumns");

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("ReverseLines", "a\nb😀\n", "b😀\na\n")]
    [InlineData("HtmlEscape", "\uFEFF<é>", "\uFEFF&lt;&#233;&gt;")]
    [InlineData("Reverse", "", "")]
    public void Transforms_standard_input(string example, string input, string output)
    {
        var outcome = Sandbox.Run(Encoding.UTF8.GetBytes(input), "run", Sandbox.Example(example));
        Assert.Equal((0, output, ""), (outcome.Status, outcome.Output, outcome.Error));
    }

    [Theory]
    [InlineData("utf-16LE", null)]
    [InlineData("utf-16BE", null)]
    [InlineData("utf-32LE", null)]
    [InlineData("utf-16BE", "UTF16BE")]
    [InlineData("latin1", "windows-1252")]
    [InlineData("latin1", "cp1252")]
    public void Reads_what_a_mark_or_the_option_says(string saved, string? option)
    {
        var encoding = Encoding.GetEncoding(saved);
        var outcome = option is null
            ? Sandbox.Run([.. encoding.Preamble, .. encoding.GetBytes(Rows)], "run", CsvColumns)
            : Sandbox.Run(encoding.GetBytes(Rows), "run", CsvColumns, "--encoding", option);
        Assert.Equal((0, Columns, ""), (outcome.Status, outcome.Output, outcome.Error));
    }

    [Theory]
    [InlineData("utf-16LE", Rows)]
    [InlineData("utf-16BE", Rows)]
    [InlineData("utf-32LE", Rows)]
    [InlineData("utf-16LE", "один два три\nчетыре\n")]
    public void A_wide_encoding_without_a_mark_is_refused_by_name(string saved, string text)
    {
        var outcome = Sandbox.Run(Encoding.GetEncoding(saved).GetBytes(text), "run", CsvColumns);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains($"--encoding {saved}", outcome.Error, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_list_separated_by_zero_bytes_is_UTF8() =>
        Assert.Equal(@"./a\u0000./b c\u0000", Sandbox.Run("./a\0./b c\0"u8.ToArray(), "run", Sandbox.Example("JsonEscape")).Output);

    [Fact]
    public void Ill_formed_UTF8_passes_through_with_a_warning()
    {
        var outcome = Sandbox.Run(Encoding.Latin1.GetBytes("a,b,c\nx,y,é\n"), "run", CsvColumns);
        Assert.Equal(0, outcome.Status);
        Assert.Equal(Encoding.Latin1.GetBytes("c,a\né,x\n"), outcome.Bytes);
        Assert.StartsWith("stdin(2,5): warning: The input is not valid UTF-8", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Bytes_that_are_no_character_in_a_named_encoding_are_an_error()
    {
        var outcome = Sandbox.Run(Encoding.UTF8.GetBytes(Rows), "run", CsvColumns, "--encoding", "us-ascii");
        Assert.Equal(2, outcome.Status);
        Assert.Contains("is not valid us-ascii: the bytes C3", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 0, "é😀,b\n", "(1,5)")]
    [InlineData("\uFEFF", 0, "é😀,b\n", "(1,5)")]
    [InlineData("", 200_000, "a,b", "(400001,4)")]
    public void A_rejection_gives_line_and_column_and_leaves_the_output_as_it_was(string mark, int repeats, string bad, string place)
    {
        var input = _sandbox.Write("in.csv", mark + string.Concat(Enumerable.Repeat(Rows, repeats)) + bad);
        var output = _sandbox.Write("out.csv", "before");
        var outcome = Sandbox.Run("run", CsvColumns, input, "-o", output);
        Assert.Equal(1, outcome.Status);
        Assert.StartsWith($"{input}{place}: error: ", outcome.Error, StringComparison.Ordinal);
        Assert.Equal("before", File.ReadAllText(output));
        Assert.Equal([input, output], Directory.GetFileSystemEntries(_sandbox.Folder).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_file_can_be_replaced_by_its_own_result()
    {
        var path = _sandbox.Write("rows.csv", Rows);
        Assert.Equal(0, Sandbox.Run("run", CsvColumns, path, "-o", path).Status);
        Assert.Equal(Columns, File.ReadAllText(path));
        Assert.Single(Directory.GetFileSystemEntries(_sandbox.Folder));
    }

    [Fact]
    public void Replacing_keeps_a_link_and_the_permissions()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        var (target, link) = (_sandbox.Write("private.csv", "before"), Path.Combine(_sandbox.Folder, "link.csv"));
        File.SetUnixFileMode(target, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(link, "private.csv");
        Assert.Equal(0, Sandbox.Run(Encoding.UTF8.GetBytes(Rows), "run", CsvColumns, "-o", link).Status);
        Assert.Equal((Columns, UnixFileMode.UserRead | UnixFileMode.UserWrite), (File.ReadAllText(target), File.GetUnixFileMode(target)));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("TwoWay")]
    [InlineData("copyless")]
    public void Emit_prints_a_class_named_after_the_file(string backend)
    {
        var outcome = Sandbox.Run("emit", _sandbox.Write("2 blocks.sst", Repository.Example("Blocks")), "--backend", backend);
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        Assert.Contains("static partial class _2_blocks", outcome.Output, StringComparison.Ordinal);
    }
}
