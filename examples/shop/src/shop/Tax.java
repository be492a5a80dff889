package shop;

public class Tax {

    public static final int PERCENT = 19;
}
