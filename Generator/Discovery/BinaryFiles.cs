using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace TransducerGen.Generator.Discovery;

/// <summary>
/// Recognizes the <c>.sst</c> files of other programs, such as RocksDB tables and certificate stores, by their first bytes.
/// </summary>
internal static class BinaryFiles
{
    private const int HeadLength = 4096;

    private static readonly Encoding[] WideEncodings =
        [Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: false)];

    // A definition may hold control characters in its comments and literals, but it opens with a comment or a keyword.
    private static readonly Regex Opening = new(@"^[\s;\uFEFF]*(//|[a-z]{3,}[\s;""@/])");

    /// <summary>False for text in any encoding, since a wrong one must be reported.</summary>
    public static bool Include(AdditionalText file)
    {
        var head = HeadOnDisk(file.Path) ?? HeadInMemory(file);
        return !IsText(Encoding.UTF8.GetString(head)) && !WideEncodings.Any(encoding => IsWideText(encoding.GetString(head)));
    }

    private static bool IsText(string head) => Opening.IsMatch(head) || !head.Any(unit => unit < ' ' && !char.IsWhiteSpace(unit));

    // Nearly any bytes are valid UTF-16, so text must also be familiar.
    private static bool IsWideText(string head) =>
        Opening.IsMatch(head) || (IsText(head) && (head is ['\uFEFF', ..] || 2 * head.Count(unit => unit < 128) > head.Length));

    [SuppressMessage(
        "MicrosoftCodeAnalysisCorrectness", "RS1035", Justification = "GetText reads it all, and fails the build if it is binary.")]
    private static byte[]? HeadOnDisk(string path)
    {
        try
        {
            // The file's owner may be writing to it.
            using var reader =
                new BinaryReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            return reader.ReadBytes(HeadLength);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static byte[] HeadInMemory(AdditionalText file) =>
        file.GetText() is { } text ? Encoding.UTF8.GetBytes(text.ToString(new(0, Math.Min(text.Length, HeadLength)))) : [];
}
