package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class InvoiceTest {

    @Test
    public void empty() {
        assertEquals(0, new Invoice().total());
    }

    @Test
    public void total() {
        Invoice invoice = new Invoice();
        invoice.add(100);
        assertEquals(119, invoice.total());
    }
}
