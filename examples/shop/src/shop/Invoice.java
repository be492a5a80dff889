package shop;

public class Invoice {

    private int net;

    public void add(int price) {
        net += price;
    }

    public int total() {
        return net + (net * Tax.PERCENT) / 100;
    }
}
