namespace TransducerGen.Benchmarks;

internal static partial class Examples
{
    [Sst(File = "../examples/AccessLog.sst")] public static partial class AccessLog;
    [Sst(File = "../examples/AutoLink.sst")] public static partial class AutoLink;
    [Sst(File = "../examples/Blocks.sst")] public static partial class Blocks;
    [Sst(File = "../examples/BlocksTwoWay.sst")] public static partial class BlocksTwoWay;
    [Sst(File = "../examples/CsvColumns.sst")] public static partial class CsvColumns;
    [Sst(File = "../examples/Fork.sst")] public static partial class Fork;
    [Sst(File = "../examples/ForkAndJoin.sst")] public static partial class ForkAndJoin;
    [Sst(File = "../examples/FourCopies.sst")] public static partial class FourCopies;
    [Sst(File = "../examples/HtmlEscape.sst")] public static partial class HtmlEscape;
    [Sst(File = "../examples/JsonEscape.sst")] public static partial class JsonEscape;
    [Sst(File = "../examples/Reverse.sst")] public static partial class Reverse;
    [Sst(File = "../examples/ReverseLines.sst")] public static partial class ReverseLines;
    [Sst(File = "../examples/SnakeCase.sst")] public static partial class SnakeCase;
    [Sst(File = "../examples/Swap.sst")] public static partial class Swap;
    [Sst(File = "../examples/SwapName.sst")] public static partial class SwapName;
    [Sst(File = "../examples/Thousands.sst")] public static partial class Thousands;
    [Sst(File = "../examples/UrlEscape.sst")] public static partial class UrlEscape;
}

internal static partial class TwoWayExamples
{
    [Sst(File = "../examples/AccessLog.sst", Backend = SstBackend.TwoWay)] public static partial class AccessLog;
    [Sst(File = "../examples/AutoLink.sst", Backend = SstBackend.TwoWay)] public static partial class AutoLink;
    [Sst(File = "../examples/Blocks.sst", Backend = SstBackend.TwoWay)] public static partial class Blocks;
    [Sst(File = "../examples/BlocksTwoWay.sst", Backend = SstBackend.TwoWay)] public static partial class BlocksTwoWay;
    [Sst(File = "../examples/CsvColumns.sst", Backend = SstBackend.TwoWay)] public static partial class CsvColumns;
    [Sst(File = "../examples/Fork.sst", Backend = SstBackend.TwoWay)] public static partial class Fork;
    [Sst(File = "../examples/ForkAndJoin.sst", Backend = SstBackend.TwoWay)] public static partial class ForkAndJoin;
    [Sst(File = "../examples/FourCopies.sst", Backend = SstBackend.TwoWay)] public static partial class FourCopies;
    [Sst(File = "../examples/HtmlEscape.sst", Backend = SstBackend.TwoWay)] public static partial class HtmlEscape;
    [Sst(File = "../examples/JsonEscape.sst", Backend = SstBackend.TwoWay)] public static partial class JsonEscape;
    [Sst(File = "../examples/Reverse.sst", Backend = SstBackend.TwoWay)] public static partial class Reverse;
    [Sst(File = "../examples/ReverseLines.sst", Backend = SstBackend.TwoWay)] public static partial class ReverseLines;
    [Sst(File = "../examples/SnakeCase.sst", Backend = SstBackend.TwoWay)] public static partial class SnakeCase;
    [Sst(File = "../examples/Swap.sst", Backend = SstBackend.TwoWay)] public static partial class Swap;
    [Sst(File = "../examples/SwapName.sst", Backend = SstBackend.TwoWay)] public static partial class SwapName;
    [Sst(File = "../examples/Thousands.sst", Backend = SstBackend.TwoWay)] public static partial class Thousands;
    [Sst(File = "../examples/UrlEscape.sst", Backend = SstBackend.TwoWay)] public static partial class UrlEscape;
}

internal static partial class CopylessExamples
{
    [Sst(File = "../examples/AccessLog.sst", Backend = SstBackend.Copyless)] public static partial class AccessLog;
    [Sst(File = "../examples/AutoLink.sst", Backend = SstBackend.Copyless)] public static partial class AutoLink;
    [Sst(File = "../examples/Blocks.sst", Backend = SstBackend.Copyless)] public static partial class Blocks;
    [Sst(File = "../examples/BlocksTwoWay.sst", Backend = SstBackend.Copyless)] public static partial class BlocksTwoWay;
    [Sst(File = "../examples/CsvColumns.sst", Backend = SstBackend.Copyless)] public static partial class CsvColumns;
    [Sst(File = "../examples/Fork.sst", Backend = SstBackend.Copyless)] public static partial class Fork;
    [Sst(File = "../examples/ForkAndJoin.sst", Backend = SstBackend.Copyless)] public static partial class ForkAndJoin;
    [Sst(File = "../examples/FourCopies.sst", Backend = SstBackend.Copyless)] public static partial class FourCopies;
    [Sst(File = "../examples/HtmlEscape.sst", Backend = SstBackend.Copyless)] public static partial class HtmlEscape;
    [Sst(File = "../examples/JsonEscape.sst", Backend = SstBackend.Copyless)] public static partial class JsonEscape;
    [Sst(File = "../examples/Reverse.sst", Backend = SstBackend.Copyless)] public static partial class Reverse;
    [Sst(File = "../examples/ReverseLines.sst", Backend = SstBackend.Copyless)] public static partial class ReverseLines;
    [Sst(File = "../examples/SnakeCase.sst", Backend = SstBackend.Copyless)] public static partial class SnakeCase;
    [Sst(File = "../examples/Swap.sst", Backend = SstBackend.Copyless)] public static partial class Swap;
    [Sst(File = "../examples/SwapName.sst", Backend = SstBackend.Copyless)] public static partial class SwapName;
    [Sst(File = "../examples/Thousands.sst", Backend = SstBackend.Copyless)] public static partial class Thousands;
    [Sst(File = "../examples/UrlEscape.sst", Backend = SstBackend.Copyless)] public static partial class UrlEscape;
}
