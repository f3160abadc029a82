namespace TransducerGen.Core.Unicode;

/// <summary>Converts between strings and code points. A lone surrogate is a code point of its own.</summary>
public static class CodePoints
{
    public static int At(string text, int index) => char.IsSurrogatePair(text, index) ? char.ConvertToUtf32(text, index) : text[index];

    public static int Utf16Length(int codePoint) => codePoint > char.MaxValue ? 2 : 1;

    public static bool IsSurrogate(int codePoint) => codePoint is >= 0xD800 and <= 0xDFFF;

    public static string ToText(int codePoint) =>
        codePoint > char.MaxValue ? char.ConvertFromUtf32(codePoint) : ((char)codePoint).ToString();

    public static IEnumerable<int> Of(string text)
    {
        for (var index = 0; index < text.Length;)
        {
            var codePoint = At(text, index);
            yield return codePoint;
            index += Utf16Length(codePoint);
        }
    }
}
