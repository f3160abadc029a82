namespace TransducerGen.CompilerServices;

/// <summary>
/// The instructions of the <see cref="RuleInterpreter"/>. Each has three operands, A to C, and fails unless all that it says is possible.
/// Released libraries hold these numbers, so they never change. The compiler's ProgramBuilder writes them.
/// </summary>
internal enum Operation
{
    /// <summary>Takes B members of set A.</summary>
    Take,

    /// <summary>Takes a member of set A, going left.</summary>
    TakeBack,

    /// <summary>Takes any number of members of set A, as many as it can first. B is its site. C is 1 if it is a tail.</summary>
    GreedyRun,

    /// <summary>The same, as few as it can first.</summary>
    LazyRun,

    /// <summary>Takes a word of list A, in the order of their ranks.</summary>
    Word,

    /// <summary>Looks up what came of site A here before, or else has that remembered.</summary>
    Visit,

    /// <summary>Goes on, and if that fails goes to A.</summary>
    Fork,

    /// <summary>Goes to A.</summary>
    Jump,

    /// <summary>Goes to A if variable B is below C.</summary>
    JumpIfBelow,

    /// <summary>Goes to A if variable B is the position.</summary>
    JumpIfHere,

    /// <summary>Sets variable A to B.</summary>
    Assign,

    /// <summary>Sets variable A to the position.</summary>
    Mark,

    /// <summary>Adds 1 to variable A, unless it has reached B.</summary>
    Count,

    /// <summary>Sets variable A to the rank in list B of the text between variable C and the position.</summary>
    Rank,

    /// <summary>Takes the word of list B whose rank is in variable A; going left if C is 1.</summary>
    Recall,

    /// <summary>Needs the position to be where the last match ended.</summary>
    PreviousEnd,

    /// <summary>Starts a scope of <see cref="ScopeKind"/> C at depth B. After lookaround, the run goes on at A.</summary>
    Enter,

    /// <summary>Ends the scope of <see cref="ScopeKind"/> C at depth B, none of whose other choices is tried any more.</summary>
    Leave,

    /// <summary>Rule A matches.</summary>
    Accept,
}

internal enum ScopeKind
{
    Atomic,
    Lookaround,
    NegativeLookaround,
}

/// <summary>How a variable, or the position, goes into a state.</summary>
internal enum DigitKind
{
    /// <summary>The variable plus 1.</summary>
    Value,

    /// <summary>How far the position is from the variable.</summary>
    Distance,

    /// <summary>Where the position is from the end of the last match, with that end in the middle of the digit's range.</summary>
    PreviousEnd,
}

internal readonly record struct Instruction(Operation Operation, int A, int B, int C);

/// <summary>One thing that the rest of a run depends on. It is cut to the range from 0 to below <paramref name="Radix"/>.</summary>
internal readonly record struct Digit(DigitKind Kind, int Variable, int Radix);

/// <summary>A place in the program at which outcomes are remembered.</summary>
/// <param name="Depth">Of the innermost scope around it.</param>
/// <param name="LookaroundDepth">Of the innermost lookaround around it, or 0.</param>
/// <param name="KeepsVariables">Whether that lookaround hands variables on when it succeeds.</param>
/// <param name="Digits">Together they are the state.</param>
internal sealed record Site(int Depth, int LookaroundDepth, bool KeepsVariables, Digit[] Digits);

/// <summary>Rewrite rules as instructions. The first variables are the start and the end of each group that a match notes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RuleProgram
{
    /// <summary>Unpacks a program.</summary>
    /// <param name="packed">The numbers that this constructor reads.</param>
    /// <param name="aboveAscii">The packed ranges that its sets refer to.</param>
    /// <param name="wordLists">The lists that its instructions refer to.</param>
    public RuleProgram(string packed, string[] aboveAscii, params WordList[] wordLists)
    {
        var numbers = new PackedNumbers(packed);
        WordLists = wordLists;
        (Groups, Variables, NotesRule) = (numbers.Read(), numbers.Read(), numbers.Read() == 1);
        Sets = numbers.ReadList(() => new CharacterSet(
            new(numbers.ReadList(() => (char)numbers.Read())),
            numbers.Read() is > 0 and var ranges ? aboveAscii[ranges - 1] : null,
            inverted: numbers.Read() == 1));
        NonStarters = Sets[numbers.Read()];
        Sites = numbers.ReadList(() => new Site(numbers.Read(), numbers.Read(), numbers.Read() == 1, numbers.ReadList(ReadDigit)));
        Instructions = numbers.ReadList(() => new Instruction((Operation)numbers.Read(), numbers.Read(), numbers.Read(), numbers.Read()));

        Digit ReadDigit() => new((DigitKind)numbers.Read(), numbers.Read(), numbers.Read());
    }

    internal int Groups { get; }

    internal int Variables { get; }

    /// <summary>Whether there are several rules.</summary>
    internal bool NotesRule { get; }

    internal CharacterSet[] Sets { get; }

    /// <summary>No match starts at one of these.</summary>
    internal CharacterSet NonStarters { get; }

    internal WordList[] WordLists { get; }

    internal Site[] Sites { get; }

    internal Instruction[] Instructions { get; }
}
